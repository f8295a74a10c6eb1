package io.atalaya.zones;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import io.atalaya.api.Bytes;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Words;
import io.atalaya.api.evidence.Box;
import io.atalaya.api.health.GatewayClock;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.ZoneImport;
import io.atalaya.api.watch.ZoneLabel;
import io.atalaya.files.Names;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import io.atalaya.zones.file.ZoneFile;
import io.atalaya.zones.file.ZoneLimits;
import io.atalaya.zones.geometry.Shape;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Changes the stored zones, and audits that. A name that looks the same as a stored one is that one. */
record ZoneWriter(Store store, Clock clock) {

    /** A zone, with what takes time to work out from its geometry. */
    private record Prepared(Zone zone, String hash, Box bounds) {
        static Prepared of(Zone zone) {
            return new Prepared(
                    zone, Bytes.of(zone.geometry().getBytes(UTF_8)).sha256().hex(), new Shape(zone.geometry()).box());
        }
    }

    /** {@code stored} gives the vertices of each zone that there is. */
    ZoneImport.Result importFile(Path file, ZoneImport.Options options, Map<String, Integer> stored) {
        ZoneFile.Content content = ZoneFile.read(file, options);
        Set<String> names = content.zones().stream().map(Zone::name).collect(toSet());
        Map<Boolean, List<String>> replaced =
                stored.keySet().stream().collect(Collectors.partitioningBy(name -> names.contains(Names.clean(name))));
        List<String> leaving = requireNonNull(replaced.get(true));
        List<String> staying = requireNonNull(replaced.get(false));
        ZoneLimits.require(
                staying.size() + names.size(),
                staying.stream().mapToLong(name -> stored.getOrDefault(name, 0)).sum() + content.vertices());
        List<String> remarks = new ArrayList<>(content.remarks());
        if (!leaving.isEmpty()) {
            remarks.add("In place of zones of the same names: " + leaving.size() + ".");
        }
        if (names.stream().anyMatch(name -> staying.contains(name + ZoneImport.SURROUNDINGS))) {
            remarks.add("Their earlier surroundings stay as they were; --buffer makes them anew.");
        }
        if (!options.dryRun()) {
            put(
                    content.zones(),
                    leaving.stream().filter(name -> !names.contains(name)).toList());
        }
        return new ZoneImport.Result(content.zones(), remarks);
    }

    /** The geometries are read and hashed beforehand, since frames wait for the transaction. */
    private void put(List<Zone> zones, List<String> respelt) {
        List<Prepared> prepared = zones.stream().map(Prepared::of).toList();
        store.change(tables -> {
            ZoneTable table = ZoneTable.of(tables);
            Map<String, ZoneHistory.Version> present = present(table);
            Instant from = GatewayClock.carriersTime(clock);
            Instant entered = clock.instant();
            respelt.stream().map(present::get).filter(Objects::nonNull).forEach(zone -> remove(tables, zone));
            for (Prepared each : prepared) {
                ZoneLabel label = each.zone.label();
                ZoneHistory.Version former = present.get(label.name());
                Map<String, String> before = former == null ? Map.of() : summary(former.label(), former.shape());
                Map<String, String> after = summary(label, each.hash);
                // One that a fast clock dated in the future is dated again.
                if (former == null
                        || !before.equals(after)
                        || former.dates().from().isAfter(from)) {
                    tables.audit().record("zone", label.name(), before, after);
                    table.addShape(each.hash, each.bounds, each.zone.geometry());
                    table.add(label.name(), from, entered, label, each.hash);
                }
            }
        });
    }

    void remove(String typed) {
        store.change(tables -> {
            Map<String, ZoneHistory.Version> present = present(ZoneTable.of(tables));
            List<String> alike = present.containsKey(typed)
                    ? List.of(typed)
                    : present.keySet().stream()
                            .filter(name -> Names.folded(name).equals(Names.folded(typed)))
                            .sorted()
                            .toList();
            if (alike.size() != 1) {
                throw new RefusedException(
                        alike.isEmpty()
                                ? "There is no zone '" + typed + "'."
                                : "'" + typed + "' could be " + String.join(" or ", alike) + ".");
            }
            remove(tables, requireNonNull(present.get(alike.get(0))));
        });
    }

    private void remove(Tables tables, ZoneHistory.Version zone) {
        tables.audit().record("zone", zone.label().name(), summary(zone.label(), zone.shape()), Map.of());
        ZoneTable.of(tables).add(zone.label().name(), GatewayClock.carriersTime(clock), clock.instant(), null, null);
    }

    private static Map<String, ZoneHistory.Version> present(ZoneTable table) {
        return table.histories().values().stream()
                .flatMap(history -> history.present().stream())
                .collect(Collectors.toMap(zone -> zone.label().name(), zone -> zone));
    }

    /** A geometry can run to megabytes, so its hash stands for it. */
    private static Map<String, String> summary(ZoneLabel zone, @Nullable String hash) {
        Map<String, String> summary = new HashMap<>();
        summary.put("kind", Words.of(zone.kind()));
        summary.compute("geometry", (key, none) -> hash);
        summary.compute("interval", (key, none) -> Objects.toString(zone.interval(), null));
        return summary;
    }
}
