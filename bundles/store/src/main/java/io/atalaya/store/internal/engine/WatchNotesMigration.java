package io.atalaya.store.internal.engine;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.atalaya.store.sql.Columns;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.flywaydb.core.api.MigrationVersion;
import org.flywaydb.core.api.migration.Context;
import org.flywaydb.core.api.migration.JavaMigration;
import org.jspecify.annotations.Nullable;

/**
 * Schema 8: the watch's notes move to their tables, and alerts get their vessels. It is in Java because the notes are JSON,
 * which the two databases read differently. Once released it is never edited, so it uses none of the tables' classes.
 */
final class WatchNotesMigration implements JavaMigration {
    /** The alerts that a position causes, whose subject is now its vessel. */
    private static final String OF_A_TRACK =
            "type not in ('overdue', 'silent', 'poll-unanswered', 'zone-interval', 'link-down')";

    private record Note(String name, Map<String, String> body) {}

    private record Carried(String serial, @Nullable String cfr, Map<String, String> formerVessels) {}

    private record Caused(long id, String cause, long opened) {}

    @Override
    public MigrationVersion getVersion() {
        return MigrationVersion.fromVersion("8");
    }

    @Override
    public String getDescription() {
        return "watch notes and vessels of alerts";
    }

    @Override
    public @Nullable Integer getChecksum() {
        return null;
    }

    @Override
    public boolean canExecuteInTransaction() {
        return true;
    }

    @Override
    public void migrate(Context context) {
        try (Statements sql = new Statements(context.getConnection())) {
            // One at a time, since a zone's may run to megabytes.
            for (String name : sql.list("select name from note where name like 'watch/%'", ResultRow::text)) {
                move(
                        sql,
                        new Note(
                                name,
                                Columns.texts(sql.first("select body from note where name = ?", ResultRow::text, name)
                                        .orElseThrow())));
            }
            sql.update("delete from note where name like 'watch/%'");

            sql.update("update alert set cfr = (select cfr from terminal where serial = alert.terminal)");
            sql.list(
                            "select serial, cfr, former_vessels from terminal where former_vessels <> '{}'",
                            row -> new Carried(row.text(), row.optionalText(), Columns.texts(row.text())))
                    .forEach(moved -> nameFormerVessels(sql, moved));
            sql.update("update alert set subject = cfr where cfr is not null and " + OF_A_TRACK);

            // An alert of silence had its start for a cause, and after a suspension a remark behind that.
            for (Caused alert : sql.list(
                    "select id, cause, opened from alert where type in ('overdue', 'silent', 'poll-unanswered')",
                    WatchNotesMigration::caused)) {
                sql.update(
                        "update alert set since = ? where id = ?",
                        millis(alert.cause().replaceFirst(",.*", "")),
                        alert.id());
            }
        }
    }

    /** The notes of each terminal's newest position, and of the zones' edition, are no longer needed. */
    private static void move(Statements sql, Note note) {
        String[] path = note.name().split("/", 3);
        Map<String, String> body = note.body();
        switch (path[1]) {
            case "zone" ->
                sql.update(
                        "insert into zone values (?, '', ?, ?, cast(? as integer), ?)",
                        path[2],
                        System.currentTimeMillis(),
                        body.get("kind"),
                        body.get("interval"),
                        body.get("geometry"));
            case "outage" ->
                sql.update(
                        "insert into watch_hold values (?, ?, null, ?, ?)",
                        path[2],
                        millis(body.get("from")),
                        millis(body.get("until")),
                        millis(body.get("until")));
            case "last-check" -> sql.update("insert into watch_check values (1, ?)", millis(body.get("time")));
            case "former-interval" ->
                sql.update("insert into watch_interval values (?, cast(? as integer))", path[2], body.get("minutes"));
            default -> {}
        }
    }

    /** An alert goes to the vessel of the position that caused it or, failing that, of the moment when it opened. */
    private static void nameFormerVessels(Statements sql, Carried terminal) {
        NavigableMap<Long, String> byEndOfStay =
                new TreeMap<>(Map.of(Long.MAX_VALUE, requireNonNullElse(terminal.cfr(), "")));
        terminal.formerVessels().forEach((until, cfr) -> byEndOfStay.put(millis(until), cfr));
        List<Caused> alerts = sql.list(
                "select id, cause, opened from alert where terminal = ?",
                WatchNotesMigration::caused,
                terminal.serial());
        Map<String, String> byPosition = new HashMap<>();
        if (!alerts.isEmpty()) {
            sql.list(
                            "select uuid, cfr from position where reporter = ? and cfr is not null",
                            row -> Map.entry(Columns.uuid(row.bytes()).toString(), row.text()),
                            terminal.serial())
                    .forEach(position -> byPosition.put(position.getKey(), position.getValue()));
        }
        for (Caused alert : alerts) {
            String cfr = byPosition.getOrDefault(
                    alert.cause(),
                    requireNonNull(byEndOfStay.higherEntry(alert.opened())).getValue());
            sql.update("update alert set cfr = nullif(?, '') where id = ?", cfr, alert.id());
        }
    }

    private static Caused caused(ResultRow row) throws SQLException {
        return new Caused(row.number(), row.text(), row.number());
    }

    private static long millis(@Nullable String time) {
        return Instant.parse(requireNonNull(time)).toEpochMilli();
    }
}
