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
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The zones, kept in the store and held in memory ready to test against. */
@Component(service = {Zones.class, StoredZones.class})
public final class StoredZones implements Zones {

    private final Store store;
    /** By name. */
    private volatile Map<String, Area> areas = Map.of();

    private Map<String, String> editions = Map.of();

    /** They are first read when asked for, since an activation that meets a database out of reach is never tried again. */
    private volatile long staleAtNanos = System.nanoTime();

    private record Area(Zone zone, Shape shape) {}

    /** A port, and how far and in which direction its nearest edge lies. */
    public record PortAhead(String name, double metres, double bearing) {}

    @Activate
    public StoredZones(@Reference Store store) {
        this.store = store;
    }

    /** Reads again the zones that anyone has changed. */
    public synchronized void refresh() {
        Map<String, Area> fresh = new TreeMap<>();
        editions = store.read(tables -> {
            Map<String, String> current = tables.zones().editions();
            current.forEach((name, edition) -> fresh.put(
                    name,
                    edition.equals(editions.get(name))
                            ? requireNonNull(areas.get(name))
                            : area(tables.zones().find(name).orElseThrow())));
            return current;
        });
        areas = fresh;
        staleAtNanos = System.nanoTime() + TimeUnit.SECONDS.toNanos(5);
    }

    private static Area area(Zone zone) {
        return new Area(zone, new Shape(JsonParser.parseString(zone.geometry()).getAsJsonObject()));
    }

    @Override
    public List<Zone> all() {
        return areas().map(Area::zone).toList();
    }

    @Override
    public List<Zone> at(Place place) {
        return areas().filter(area -> area.shape().covers(place))
                .map(Area::zone)
                .toList();
    }

    /** Returns the closed zones that the straight line between two places passes through, and that hold neither. */
    public List<Zone> closedBetween(Place from, Place to) {
        return areas().filter(area -> area.zone().kind() == Zone.Kind.CLOSED
                        && area.shape().isCrossedBy(from, to)
                        && !area.shape().covers(from)
                        && !area.shape().covers(to))
                .map(Area::zone)
                .toList();
    }

    public Optional<Zone> portAt(Place place) {
        return ports().filter(area -> area.shape().covers(place))
                .map(Area::zone)
                .findFirst();
    }

    public Optional<PortAhead> nearestPort(Place place, double withinMetres) {
        return ports().flatMap(area -> area
                        .shape()
                        .nearestPoint(place, withinMetres)
                        .map(edge -> new PortAhead(area.zone().name(), place.metresTo(edge), bearing(place, edge)))
                        .stream())
                .min(Comparator.comparingDouble(PortAhead::metres));
    }

    @Override
    public List<Zone> importFile(Path file, Zone.Kind kind) {
        List<Zone> zones = ZoneFile.read(file, kind);
        store.change(tables -> zones.forEach(zone -> {
            tables.audit()
                    .record(
                            "zone",
                            zone.name(),
                            tables.zones()
                                    .find(zone.name())
                                    .map(StoredZones::summary)
                                    .orElse(Map.of()),
                            summary(zone));
            tables.zones().put(zone);
        }));
        refresh();
        return zones;
    }

    @Override
    public void remove(String name) {
        store.change(tables -> {
            Zone zone = tables.zones()
                    .find(name)
                    .orElseThrow(() -> new RefusedException("There is no zone '" + name + "'."));
            tables.audit().record("zone", name, summary(zone), Map.of());
            tables.zones().remove(name);
        });
        refresh();
    }

    private Stream<Area> ports() {
        return areas().filter(area -> area.zone().kind() == Zone.Kind.PORT);
    }

    /** Another node may have changed them. */
    private Stream<Area> areas() {
        if (System.nanoTime() - staleAtNanos >= 0) {
            refresh();
        }
        return areas.values().stream();
    }

    /** A geometry can run to megabytes, so its hash stands for it. */
    private static Map<String, String> summary(Zone zone) {
        Map<String, String> summary = new HashMap<>(Map.of(
                "kind",
                Words.of(zone.kind()),
                "geometry",
                Bytes.of(zone.geometry().getBytes(UTF_8)).sha256().hex()));
        summary.compute("interval", (key, none) -> Objects.toString(zone.interval(), null));
        return summary;
    }

    /** In degrees from north. The earth is flat enough over a few miles. */
    private static double bearing(Place from, Place to) {
        return Math.toDegrees(Math.atan2(
                Math.IEEEremainder(to.lon() - from.lon(), 360) * Math.cos(Math.toRadians(from.lat())),
                to.lat() - from.lat()));
    }
}
