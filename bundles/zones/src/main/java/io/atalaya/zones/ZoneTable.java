package io.atalaya.zones;

import io.atalaya.api.watch.Zone;
import io.atalaya.store.Tables;
import io.atalaya.store.sql.Statements;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;

/** Zones and ports. */
record ZoneTable(Statements statements) {

    static ZoneTable of(Tables tables) {
        return new ZoneTable(tables.sql());
    }

    /** Returns, by each zone's name, a text that changes whenever the zone does. */
    Map<String, String> editions() {
        return statements.list("select name, edition from zone", row -> Map.entry(row.text(), row.text())).stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    Optional<Zone> find(String name) {
        return statements.first(
                "select name, kind, interval_minutes, geometry from zone where name = ?",
                row -> new Zone(row.text(), row.word(Zone.Kind.class), row.optionalInteger(), row.text()),
                name);
    }

    /** Adds a zone, in place of any of its name. */
    void put(Zone zone) {
        remove(zone.name());
        statements.update(
                "insert into zone values (?, ?, ?, ?, ?, ?)",
                zone.name(),
                UUID.randomUUID().toString(),
                System.currentTimeMillis(),
                zone.kind(),
                zone.interval(),
                zone.geometry());
    }

    void remove(String name) {
        statements.update("delete from zone where name = ?", name);
    }

    /** Returns when the newest was imported. */
    Instant lastChanged() {
        return Instant.ofEpochMilli(statements.number("select coalesce(max(imported), 0) from zone"));
    }
}
