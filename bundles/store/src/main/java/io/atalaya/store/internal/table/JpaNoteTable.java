package io.atalaya.store.internal.table;

import io.atalaya.store.NoteTable;
import io.atalaya.store.internal.sql.Columns;
import io.atalaya.store.internal.sql.ResultRow;
import io.atalaya.store.internal.sql.Statements;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.hibernate.StatelessSession;

final class JpaNoteTable implements NoteTable {
    private final StatelessSession session;
    private final Statements statements;

    JpaNoteTable(StatelessSession session, Statements statements) {
        this.statements = statements;
        this.session = session;
    }

    @Override
    public Map<String, String> get(String name) {
        return statements
                .first("select body from note where name = ?", ResultRow::text, name)
                .map(Columns::texts)
                .orElse(Map.of());
    }

    @Override
    public SortedMap<String, Map<String, String>> under(String prefix) {
        SortedMap<String, Map<String, String>> notes = new TreeMap<>();
        session.createSelectionQuery("from NoteRow where substring(name, 1, ?1) = ?2", NoteRow.class)
                .setParameter(1, prefix.length())
                .setParameter(2, prefix)
                .getResultList()
                .forEach(row -> notes.put(row.name.substring(prefix.length()), Columns.texts(row.body)));
        return notes;
    }

    @Override
    public void put(String name, Map<String, String> body) {
        if (body.isEmpty()) {
            statements.update("delete from note where name = ?", name);
        } else {
            statements.update(
                    "insert into note (name, body) values (?, ?) on conflict (name) do update set body = excluded.body",
                    name,
                    Columns.json(new TreeMap<>(body)));
        }
    }
}
