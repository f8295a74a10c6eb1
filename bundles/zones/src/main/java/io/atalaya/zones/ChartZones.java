package io.atalaya.zones;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.watch.Zone;
import io.atalaya.zones.geometry.Shape;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Simplifies the largest zones, so that all together can be drawn. */
final class ChartZones {
    /** For all zones together: what a browser draws with ease. */
    private static final int VERTICES = 120_000;

    private ChartZones() {}

    /** {@code exact} reads the geometries of those that need no simplifying. */
    static List<Zone> of(
            Stream<ZoneHistory.Version> zones, Shapes shapes, Function<Stream<ZoneHistory.Version>, List<Zone>> exact) {
        Function<ZoneHistory.Version, Shape> shapeOf = zone -> shapes.get(requireNonNull(zone.shape()));
        List<ZoneHistory.Version> smallestFirst = zones.sorted(Comparator.comparing(shapeOf.andThen(Shape::vertices)))
                .toList();
        List<ZoneHistory.Version> whole = new ArrayList<>();
        List<Zone> drawn = new ArrayList<>();
        int left = VERTICES;
        for (ZoneHistory.Version zone : smallestFirst) {
            int share = left / (smallestFirst.size() - whole.size() - drawn.size());
            Shape shape = shapeOf.apply(zone);
            if (shape.vertices() <= share) {
                whole.add(zone);
            } else {
                drawn.add(zone.with(shape.simplified(share)));
            }
            left -= Math.min(share, shape.vertices());
        }
        drawn.addAll(exact.apply(whole.stream()));
        return drawn.stream().sorted(Comparator.comparing(Zone::name)).toList();
    }
}
