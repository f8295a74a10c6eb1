package io.atalaya.zones;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import io.atalaya.api.Bytes;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Words;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.ZoneImport;
import io.atalaya.files.Names;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import io.atalaya.zones.file.ZoneFile;
import io.atalaya.zones.file.ZoneLimits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Changes the stored zones, and audits that. A name that looks the same as a stored one is that one. */
record ZoneWriter(Store store) {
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
        Map<String, String> editions = store.read(tables -> ZoneTable.of(tables).editions());
        List<Map<String, String>> before = store.read(tables -> zones.stream()
                .map(zone -> summary(ZoneTable.of(tables).find(zone.name())))
                .toList());
        List<Map<String, String>> after =
                zones.stream().map(zone -> summary(Optional.of(zone))).toList();
        store.change(tables -> {
            Map<String, String> current = ZoneTable.of(tables).editions();
            respelt.forEach(name -> remove(tables, name));
            for (int i = 0; i < zones.size(); i++) {
                String name = zones.get(i).name();
                boolean untouched = Objects.equals(editions.get(name), current.get(name));
                tables.audit()
                        .record(
                                "zone",
                                name,
                                untouched
                                        ? before.get(i)
                                        : summary(ZoneTable.of(tables).find(name)),
                                after.get(i));
                ZoneTable.of(tables).put(zones.get(i));
            }
        });
    }

    void remove(String typed) {
        store.change(tables -> {
            Set<String> names = ZoneTable.of(tables).editions().keySet();
            List<String> alike = names.contains(typed)
                    ? List.of(typed)
                    : names.stream()
                            .filter(name -> Names.folded(name).equals(Names.folded(typed)))
                            .sorted()
                            .toList();
            if (alike.size() != 1) {
                throw new RefusedException(
                        alike.isEmpty()
                                ? "There is no zone '" + typed + "'."
                                : "'" + typed + "' could be " + String.join(" or ", alike) + ".");
            }
            remove(tables, alike.get(0));
        });
    }

    private static void remove(Tables tables, String name) {
        tables.audit().record("zone", name, summary(ZoneTable.of(tables).find(name)), Map.of());
        ZoneTable.of(tables).remove(name);
    }

    /** A geometry can run to megabytes, so its hash stands for it. */
    private static Map<String, String> summary(Optional<Zone> found) {
        Map<String, String> summary = new HashMap<>();
        found.ifPresent(zone -> {
            summary.put("kind", Words.of(zone.kind()));
            summary.put(
                    "geometry",
                    Bytes.of(zone.geometry().getBytes(UTF_8)).sha256().hex());
            summary.compute("interval", (key, none) -> Objects.toString(zone.interval(), null));
        });
        return summary;
    }
}
