package io.atalaya.zones;

import io.atalaya.store.RowDigest;
import io.atalaya.store.Tables;
import java.util.List;
import java.util.Map;

/** What seals need to know of the zones' tables. */
public final class ZoneRecords {
    private static final List<String> SEALED =
            List.of("name", "held_from", "entered", "actor", "kind", "interval_minutes", "shape", "rules");

    private ZoneRecords() {}

    /** Carries a digest on over the versions that follow it, up to an id. Each has the hash of its shape. */
    public static RowDigest digest(Tables tables, RowDigest earlier, long last) {
        return earlier.upTo(last, tables.sql(), "zone_version", SEALED);
    }

    /** Returns the zones with a shape that is missing, or is not the one that its hash was made of. */
    public static List<String> changedShapes(Tables tables) {
        // A shape of an earlier release that the trail did not have is filed under its zone's name.
        return tables
                .sql()
                .list(
                        "select shape, min(name) from zone_version where shape <> name group by shape",
                        row -> Map.entry(row.text(), row.text()))
                .stream()
                .filter(shape -> ZoneTable.of(tables)
                        .findGeometry(shape.getKey())
                        .filter(geometry -> ZoneTable.hashOf(geometry).equals(shape.getKey()))
                        .isEmpty())
                .map(Map.Entry::getValue)
                .distinct()
                .toList();
    }
}
