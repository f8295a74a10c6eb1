package io.atalaya.store.internal.table;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Serial;
import io.atalaya.api.language.Sentence;
import io.atalaya.store.UnrequestedTable;
import io.atalaya.store.sql.Statements;
import java.time.Instant;
import java.util.List;

record SqlUnrequestedTable(Statements statements) implements UnrequestedTable {
    @Override
    public void add(Serial terminal, Instant carried, String kind, Sentence act) {
        statements.update(
                "insert into unrequested (terminal, carried, kind, act, sentence) values (?, ?, ?, ?, ?)",
                terminal,
                carried,
                kind,
                act.detail(),
                act);
    }

    @Override
    public List<Entry> oldest() {
        return statements.list(
                "select id, terminal, carried, kind, sentence, act from unrequested order by id limit 1000",
                row -> new Entry(
                        row.number(),
                        new Serial(row.text()),
                        row.time(),
                        row.text(),
                        requireNonNullElse(row.optionalSentence(), Sentence.text(row.text()))));
    }

    @Override
    public void remove(Entry entry) {
        statements.update("delete from unrequested where id = ?", entry.id());
    }
}
