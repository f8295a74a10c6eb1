package io.atalaya.zones;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Place;
import io.atalaya.api.RefusedException;
import io.atalaya.api.evidence.Area;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.ZoneImport;
import io.atalaya.api.watch.ZoneLabel;
import io.atalaya.api.watch.Zones;
import io.atalaya.files.Imports;
import io.atalaya.files.Names;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import io.atalaya.zones.geometry.Shape;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The zones, kept in the store and held in memory ready to test against. Their text, which is larger, stays in the store. */
@Component(service = {Zones.class, ZoneImport.class, StoredZones.class})
public final class StoredZones implements Zones, ZoneImport {
    /** For all zones together: what a browser draws with ease. */
    private static final int CHART_VERTICES = 120_000;

    private final Store store;
    /** By name. */
    private volatile Map<String, Held> areas = Map.of();

    private Map<String, String> editions = Map.of();
    private @Nullable List<Zone> chart;

    /** They are first read when asked for, since an activation that meets a database out of reach is never tried again. */
    private volatile long staleAtNanos = System.nanoTime();

    private record Held(ZoneLabel zone, Shape shape) {}

    /** A port, and how far and in which direction its nearest edge lies. */
    public record PortAhead(String name, double metres, double bearing) {}

    @Activate
    public StoredZones(@Reference Store store) {
        this.store = store;
    }

    /** Reads again the zones that anyone has changed. */
    public synchronized void refresh() {
        Map<String, Held> fresh = new TreeMap<>();
        Map<String, String> before = editions;
        editions = store.read(tables -> {
            Map<String, String> current = ZoneTable.of(tables).editions();
            current.forEach((name, edition) -> fresh.put(
                    name,
                    edition.equals(editions.get(name))
                            ? requireNonNull(areas.get(name))
                            : held(ZoneTable.of(tables).find(name).orElseThrow())));
            return current;
        });
        areas = fresh;
        chart = editions.equals(before) ? chart : null;
        staleAtNanos = System.nanoTime() + TimeUnit.SECONDS.toNanos(5);
    }

    private static Held held(Zone zone) {
        return new Held(zone.label(), new Shape(zone.geometry()));
    }

    @Override
    public List<Zone> all() {
        return withGeometry(labels());
    }

    @Override
    public List<ZoneLabel> labels() {
        return areas().map(Held::zone).toList();
    }

    @Override
    public List<Zone> named(Set<String> names) {
        return withGeometry(
                labels().stream().filter(zone -> names.contains(zone.name())).toList());
    }

    /** Leaves out one that another node has just removed. */
    private List<Zone> withGeometry(List<ZoneLabel> zones) {
        return zones.isEmpty()
                ? List.of()
                : store.read(tables -> zones.stream()
                        .flatMap(zone -> ZoneTable.of(tables).find(zone.name()).stream())
                        .toList());
    }

    @Override
    public synchronized List<Zone> forChart() {
        List<Held> smallestFirst = areas().sorted(
                        Comparator.comparingInt(area -> area.shape().vertices()))
                .toList();
        if (chart == null) {
            List<ZoneLabel> whole = new ArrayList<>();
            List<Zone> drawn = new ArrayList<>();
            int left = CHART_VERTICES;
            for (Held area : smallestFirst) {
                int share = left / (smallestFirst.size() - whole.size() - drawn.size());
                ZoneLabel zone = area.zone();
                if (area.shape().vertices() <= share) {
                    whole.add(zone);
                } else {
                    drawn.add(new Zone(
                            zone.name(),
                            zone.kind(),
                            zone.interval(),
                            area.shape().simplified(share)));
                }
                left -= Math.min(share, area.shape().vertices());
            }
            drawn.addAll(withGeometry(whole));
            chart = drawn.stream().sorted(Comparator.comparing(Zone::name)).toList();
        }
        return chart;
    }

    @Override
    public List<Zone> at(Place place) {
        return withGeometry(labelsAt(place));
    }

    @Override
    public List<ZoneLabel> labelsAt(Place place) {
        return areas().filter(area -> area.shape().covers(place))
                .map(Held::zone)
                .toList();
    }

    @Override
    public Area area(String name) {
        List<Held> exact = areas().filter(area -> area.zone().name().equals(Names.clean(name)))
                .toList();
        List<Held> alike = exact.isEmpty()
                ? areas().filter(area -> Names.folded(area.zone().name()).equals(Names.folded(name)))
                        .toList()
                : exact;
        if (alike.size() != 1) {
            throw new RefusedException(
                    alike.isEmpty()
                            ? "There is no zone named '" + name + "'."
                            : "'" + name + "' could be several zones; spell it as vms:zones does.");
        }
        Shape shape = alike.get(0).shape();
        return new Area(shape.box(), shape::covers);
    }

    /** Returns the closed zones that the straight line between two places passes through, and that hold neither. */
    public List<ZoneLabel> closedBetween(Place from, Place to) {
        return areas().filter(area -> area.zone().kind() == Zone.Kind.CLOSED
                        && area.shape().isCrossedBy(from, to)
                        && !area.shape().covers(from)
                        && !area.shape().covers(to))
                .map(Held::zone)
                .toList();
    }

    /** Returns when the newest zone was imported. */
    public Instant lastChanged(Tables tables) {
        return ZoneTable.of(tables).lastChanged();
    }

    public Optional<ZoneLabel> portAt(Place place) {
        return ports().filter(area -> area.shape().covers(place))
                .map(Held::zone)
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
        return importFile(file, new Options(kind, null, null, null, null, false))
                .zones();
    }

    @Override
    public Result importFile(Path file, Options options) {
        return Imports.inTurn(() -> {
            refresh();
            Result result = new ZoneWriter(store)
                    .importFile(
                            file,
                            options,
                            areas().collect(Collectors.toMap(
                                    area -> area.zone().name(),
                                    area -> area.shape().vertices())));
            refresh();
            return result;
        });
    }

    @Override
    public void remove(String name) {
        new ZoneWriter(store).remove(name);
        refresh();
    }

    private Stream<Held> ports() {
        return areas().filter(area -> area.zone().kind() == Zone.Kind.PORT);
    }

    /** Another node may have changed them. */
    private Stream<Held> areas() {
        if (System.nanoTime() - staleAtNanos >= 0) {
            refresh();
        }
        return areas.values().stream();
    }

    /** In degrees from north. The earth is flat enough over a few miles. */
    private static double bearing(Place from, Place to) {
        return Math.toDegrees(Math.atan2(
                Math.IEEEremainder(to.lon() - from.lon(), 360) * Math.cos(Math.toRadians(from.lat())),
                to.lat() - from.lat()));
    }
}
