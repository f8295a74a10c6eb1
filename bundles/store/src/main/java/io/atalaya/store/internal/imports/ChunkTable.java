package io.atalaya.store.internal.imports;

import static java.util.Objects.requireNonNullElseGet;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import io.atalaya.api.Bytes;
import io.atalaya.api.Serial;
import io.atalaya.api.access.Actor;
import io.atalaya.store.ImportState;
import io.atalaya.store.Tables;
import io.atalaya.store.sql.Columns;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The chunks that wait to be applied, and the register's edition, inside one transaction. */
public record ChunkTable(Statements statements) implements ImportState {
    /** @param applied how many of its rows are */
    record Chunk(long id, String kind, String actor, Bytes body, int applied, Instant stored) {}

    static ChunkTable of(Tables tables) {
        return new ChunkTable(tables.sql());
    }

    @Override
    public boolean isPending() {
        return statements
                .first("select id from import_part limit 1", ResultRow::number)
                .isPresent();
    }

    Optional<Chunk> first() {
        return statements.first(
                "select id, kind, actor, body, applied, stored from import_part order by id limit 1",
                row -> new Chunk(
                        row.number(),
                        row.text(),
                        row.text(),
                        Bytes.of(row.bytes()),
                        (int) row.number(),
                        // Release 1.1 kept no time.
                        requireNonNullElseGet(row.optionalTime(), Instant::now)));
    }

    void add(String kind, Bytes body, Instant now) {
        statements.update(
                "insert into import_part (kind, actor, body, applied, stored) values (?, ?, ?, 0, ?)",
                kind,
                Columns.text(Actor.current()),
                body.toArray(),
                now);
    }

    /** A row for each terminal would take too long to write, and one for all too long to search on each frame. */
    static Map<String, String> byEnding(Set<String> serials) {
        return serials.stream().collect(groupingBy(ChunkTable::ending, joining(" ")));
    }

    private static String ending(String serial) {
        return serial.substring(serial.length() - 2);
    }

    void addTerminals(Map<String, String> byEnding) {
        byEnding.forEach(
                (ending, serials) -> statements.update("insert into import_terminals values (?, ?)", ending, serials));
    }

    @Override
    public boolean changes(Serial terminal) {
        return statements
                .first(
                        "select serials from import_terminals where ending = ?",
                        ResultRow::text,
                        ending(terminal.digits()))
                .filter(serials -> serials.contains(terminal.digits()))
                .isPresent();
    }

    /** Returns how many of a chunk's rows are applied, or nothing once they all are. Another node may be at it too. */
    Optional<Integer> applied(Chunk chunk) {
        return statements.first("select applied from import_part where id = ?", row -> (int) row.number(), chunk.id());
    }

    void setApplied(Chunk chunk, int applied, int rows) {
        if (applied == rows) {
            statements.update("delete from import_part where id = ?", chunk.id());
            statements.update("delete from import_terminals where not exists (select 1 from import_part)");
        } else {
            statements.update("update import_part set applied = ? where id = ?", applied, chunk.id());
        }
    }

    @Override
    public long edition() {
        return statements
                .first("select edition from register_edition", ResultRow::number)
                .orElseThrow();
    }

    void raiseEdition() {
        statements.update("update register_edition set edition = edition + 1");
    }
}
