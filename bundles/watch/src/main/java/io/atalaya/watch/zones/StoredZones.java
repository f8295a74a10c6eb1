package io.atalaya.watch.zones;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.JsonParser;
import io.atalaya.api.Bytes;
import io.atalaya.api.Place;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Words;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.Zones;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The zones, kept in the store and held in memory ready to test against. */
@Component(service = {Zones.class, StoredZones.class})
public final class StoredZones implements Zones {
    private static final String PREFIX = "watch/zone/";
    private static final String EDITION = "watch/zones";

    private final Store store;
    private volatile Map<Zone, Shape> shapes = Map.of();
    private Map<String, String> edition = Map.of();
    private volatile long refreshedNanos;

    @Activate
    public StoredZones(@Reference Store store) {
        this.store = store;
        refresh();
    }

    /** Reads the zones again if anyone has changed them. */
    public synchronized void refresh() {
        Map<String, String> current = store.read(tables -> tables.notes().get(EDITION));
        refreshedNanos = System.nanoTime();
        if (!current.equals(edition)) {
            Map<Zone, Shape> fresh = new LinkedHashMap<>();
            store.read(tables -> tables.notes().under(PREFIX)).forEach((name, note) -> {
                String interval = note.get("interval");
                Zone zone = new Zone(
                        name,
                        Words.parse(Zone.Kind.class, "kind", requireNonNull(note.get("kind"))),
                        interval == null ? null : Integer.valueOf(interval),
                        requireNonNull(note.get("geometry")));
                fresh.put(
                        zone, new Shape(JsonParser.parseString(zone.geometry()).getAsJsonObject()));
            });
            shapes = fresh;
            edition = current;
        }
    }

    @Override
    public List<Zone> all() {
        return List.copyOf(shapes().keySet());
    }

    @Override
    public List<Zone> at(Place place) {
        return shapes().entrySet().stream()
                .filter(zone -> zone.getValue().covers(place))
                .map(Map.Entry::getKey)
                .toList();
    }

    @Override
    public List<Zone> importFile(Path file, Zone.Kind kind) {
        List<Zone> zones = ZoneFile.read(file, kind);
        change(tables -> zones.forEach(zone -> {
            Map<String, String> note =
                    new HashMap<>(Map.of("kind", Words.of(zone.kind()), "geometry", zone.geometry()));
            note.compute("interval", (key, none) -> Objects.toString(zone.interval(), null));
            tables.audit()
                    .record("zone", zone.name(), summary(tables.notes().get(PREFIX + zone.name())), summary(note));
            tables.notes().put(PREFIX + zone.name(), note);
        }));
        return zones;
    }

    @Override
    public void remove(String name) {
        change(tables -> {
            if (tables.notes().get(PREFIX + name).isEmpty()) {
                throw new RefusedException("There is no zone '" + name + "'.");
            }
            tables.audit().record("zone", name, summary(tables.notes().get(PREFIX + name)), Map.of());
            tables.notes().put(PREFIX + name, Map.of());
        });
    }

    private void change(Consumer<Tables> work) {
        store.change(work.andThen(tables ->
                tables.notes().put(EDITION, Map.of("id", UUID.randomUUID().toString()))));
        refresh();
    }

    /** Another node may have changed them. */
    private Map<Zone, Shape> shapes() {
        if (System.nanoTime() - refreshedNanos > TimeUnit.SECONDS.toNanos(5)) {
            refresh();
        }
        return shapes;
    }

    /** A geometry can run to megabytes, so its hash stands for it. */
    private static Map<String, String> summary(Map<String, String> note) {
        Map<String, String> summary = new HashMap<>(note);
        summary.computeIfPresent(
                "geometry",
                (key, geometry) -> Bytes.of(geometry.getBytes(UTF_8)).sha256().hex());
        return summary;
    }
}
