package io.atalaya.store.internal.table;

import io.atalaya.api.Words;
import io.atalaya.api.watch.Zone;
import io.atalaya.store.ZoneTable;
import io.atalaya.store.internal.sql.Columns;
import io.atalaya.store.internal.sql.ResultRow;
import io.atalaya.store.internal.sql.Statements;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;

record SqlZoneTable(Statements statements) implements ZoneTable {
    @Override
    public Map<String, String> editions() {
        return statements.list("select name, edition from zone", row -> Map.entry(row.text(), row.text())).stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    @Override
    public Optional<Zone> find(String name) {
        return statements.first(
                "select name, kind, interval_minutes, geometry from zone where name = ?",
                row -> new Zone(
                        row.text(),
                        Words.parse(Zone.Kind.class, "kind", row.text()),
                        row.optionalInteger(),
                        row.text()),
                Columns.text(name));
    }

    @Override
    public void put(Zone zone) {
        remove(zone.name());
        statements.update(
                "insert into zone values (?, ?, ?, ?, ?, ?)",
                Columns.text(zone.name()),
                UUID.randomUUID().toString(),
                System.currentTimeMillis(),
                Words.of(zone.kind()),
                zone.interval(),
                zone.geometry());
    }

    @Override
    public void remove(String name) {
        statements.update("delete from zone where name = ?", Columns.text(name));
    }

    @Override
    public Instant lastChanged() {
        return Instant.ofEpochMilli(statements
                .first("select coalesce(max(imported), 0) from zone", ResultRow::number)
                .orElseThrow());
    }
}
