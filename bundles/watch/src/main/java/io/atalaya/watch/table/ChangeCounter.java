package io.atalaya.watch.table;

import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;

/** Counts the changes to one table, so that a reader on any node can tell cheaply that there were none. */
record ChangeCounter(Statements statements, String subject) {
    void raise() {
        statements.update(
                "insert into watch_changes values (?, 1) on conflict (subject) do update set changes = watch_changes.changes + 1",
                subject);
    }

    long value() {
        return statements
                .first("select changes from watch_changes where subject = ?", ResultRow::number, subject)
                .orElse(0L);
    }
}
