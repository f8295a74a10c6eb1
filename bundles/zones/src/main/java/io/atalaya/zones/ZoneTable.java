package io.atalaya.zones;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.collectingAndThen;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import io.atalaya.api.Bytes;
import io.atalaya.api.Words;
import io.atalaya.api.access.Actor;
import io.atalaya.api.evidence.Box;
import io.atalaya.api.watch.ClosureRules;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.ZoneLabel;
import io.atalaya.store.Tables;
import io.atalaya.store.sql.Columns;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every version of the zones and ports, and their shapes. Rows are only added. */
record ZoneTable(Statements statements) {

    /**
     * A version, or a removal.
     *
     * @param label null for a removal
     * @param shape the hash of its geometry, if that is known
     */
    record Change(
            long id,
            String name,
            Instant from,
            Instant entered,
            @Nullable String actor,
            @Nullable ZoneLabel label,
            @Nullable String shape,
            ClosureRules rules) {}

    static ZoneTable of(Tables tables) {
        return new ZoneTable(tables.sql());
    }

    /** Grows with each change that any node makes. */
    long changeCount() {
        return statements.number("select count(*) from zone_version");
    }

    /** Returns each zone's history, by name. */
    SortedMap<String, ZoneHistory> histories() {
        return statements
                .list(
                        "select id, name, held_from, entered, actor, kind, interval_minutes, shape, rules from zone_version order by id",
                        ZoneTable::change)
                .stream()
                .collect(groupingBy(Change::name, TreeMap::new, collectingAndThen(toList(), ZoneHistory::new)));
    }

    private static Change change(ResultRow row) throws SQLException {
        long id = row.number();
        String name = row.text();
        Instant from = row.time();
        Instant entered = row.time();
        String actor = row.optionalText();
        String kind = row.optionalText();
        Integer interval = row.optionalInteger();
        ZoneLabel label =
                kind == null ? null : new ZoneLabel(name, Words.parse(Zone.Kind.class, "kind", kind), interval);
        String shape = row.optionalText();
        String rules = row.optionalText();
        return new Change(
                id,
                name,
                from,
                entered,
                actor,
                label,
                shape,
                rules == null ? ClosureRules.NONE : ClosureRules.parse(Columns.texts(rules)));
    }

    static String hashOf(String geometry) {
        return Bytes.of(geometry.getBytes(UTF_8)).sha256().hex();
    }

    String geometry(String shape) {
        return findGeometry(shape).orElseThrow();
    }

    Optional<String> findGeometry(String shape) {
        return statements.first("select geometry from zone_shape where hash = ?", ResultRow::text, shape);
    }

    /** Returns nothing for a shape that an earlier release stored. */
    Optional<Box> bounds(String shape) {
        return statements.first(
                "select bounds from zone_shape where hash = ? and bounds is not null",
                row -> Box.parse("bounds", row.text()),
                shape);
    }

    void addShape(String hash, Box bounds, String geometry) {
        statements.update(
                "insert into zone_shape values (?, ?, ?) on conflict do nothing",
                hash,
                Stream.of(bounds.west(), bounds.south(), bounds.east(), bounds.north())
                        .map(degrees -> BigDecimal.valueOf(degrees).toPlainString())
                        .collect(joining(",")),
                geometry);
    }

    /** Adds a version or, with no state, a removal. */
    void add(String name, Instant from, Instant entered, @Nullable ZoneState state) {
        statements.update(
                "insert into zone_version (name, held_from, entered, actor, kind, interval_minutes, shape, rules) values (?, ?, ?, ?, ?, ?, ?, ?)",
                name,
                from,
                entered,
                Actor.current(),
                state == null ? null : state.label().kind(),
                state == null ? null : state.label().interval(),
                state == null ? null : state.shape(),
                state == null || state.rules().equals(ClosureRules.NONE)
                        ? null
                        : Columns.json(state.rules().texts()));
    }
}
