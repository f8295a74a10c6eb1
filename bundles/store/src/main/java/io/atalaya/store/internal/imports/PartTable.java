package io.atalaya.store.internal.imports;

import io.atalaya.api.Bytes;
import io.atalaya.api.access.Actor;
import io.atalaya.store.Tables;
import io.atalaya.store.internal.sql.Columns;
import io.atalaya.store.internal.sql.ResultRow;
import io.atalaya.store.internal.sql.Statements;
import io.atalaya.store.internal.table.JpaTables;
import java.util.Optional;

/** The parts that wait to be applied, and the register's edition, inside one transaction. */
record PartTable(Statements statements) {
    /** @param applied how many of its rows are */
    record Part(long id, String kind, String actor, Bytes body, int applied) {}

    static PartTable of(Tables tables) {
        return new PartTable(((JpaTables) tables).statements());
    }

    boolean isEmpty() {
        return statements
                .first("select id from import_part limit 1", ResultRow::number)
                .isEmpty();
    }

    Optional<Part> first() {
        return statements.first(
                "select id, kind, actor, body, applied from import_part order by id limit 1",
                row -> new Part(row.number(), row.text(), row.text(), Bytes.of(row.bytes()), (int) row.number()));
    }

    void add(String kind, Bytes body) {
        statements.update(
                "insert into import_part (kind, actor, body, applied) values (?, ?, ?, 0)",
                kind,
                Columns.text(Actor.current()),
                body.toArray());
    }

    /** Returns how many of a part's rows are applied, or nothing once they all are. Another node may be at it too. */
    Optional<Integer> applied(Part part) {
        return statements.first("select applied from import_part where id = ?", row -> (int) row.number(), part.id());
    }

    void setApplied(Part part, int applied, int rows) {
        if (applied == rows) {
            statements.update("delete from import_part where id = ?", part.id());
        } else {
            statements.update("update import_part set applied = ? where id = ?", applied, part.id());
        }
    }

    long edition() {
        return statements
                .first("select edition from register_edition", ResultRow::number)
                .orElseThrow();
    }

    void raiseEdition() {
        statements.update("update register_edition set edition = edition + 1");
    }
}
