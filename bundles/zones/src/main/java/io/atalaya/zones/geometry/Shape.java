package io.atalaya.zones.geometry;

import io.atalaya.api.Place;
import io.atalaya.api.evidence.Box;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.RayCrossingCounter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * A zone's exact polygons, ready to test against. Their edges are indexed in runs: JTS's prepared geometry indexes each, at
 * ten times the memory.
 */
public final class Shape {
    private static final int EDGES_OF_A_RUN = 32;

    private final List<List<double[]>> polygons;
    private final Envelope bounds = new Envelope();
    private final STRtree runs = new STRtree();
    private final int vertices;

    /** Some edges in a row, from an index of a ring on. */
    @SuppressWarnings("ArrayRecordComponent") // It shares the ring, and is never compared.
    private record Run(int polygon, double[] ring, int from, int to) {
        Stream<LineSegment> edges() {
            return IntStream.iterate(from, i -> i < to, i -> i + 2)
                    .mapToObj(i -> new LineSegment(ring[i], ring[i + 1], ring[i + 2], ring[i + 3]));
        }
    }

    public Shape(String geoJson) {
        polygons = GeoJson.polygons(geoJson);
        vertices = Rings.vertices(polygons);
        for (int polygon = 0; polygon < polygons.size(); polygon++) {
            for (double[] ring : polygons.get(polygon)) {
                for (int from = 0; from < ring.length - 2; from += 2 * EDGES_OF_A_RUN) {
                    int to = Math.min(from + 2 * EDGES_OF_A_RUN, ring.length - 2);
                    Envelope around = Rings.bounds(Arrays.copyOfRange(ring, from, to + 2));
                    runs.insert(around, new Run(polygon, ring, from, to));
                    bounds.expandToInclude(around);
                }
            }
        }
        runs.build();
    }

    public int vertices() {
        return vertices;
    }

    public Box box() {
        return Box.around(bounds.getMinX(), bounds.getMinY(), bounds.getMaxX(), bounds.getMaxY());
    }

    public boolean covers(Place place) {
        // Every position is held against every zone, and the latitude alone rules out most.
        return place.lat() >= bounds.getMinY()
                && place.lat() <= bounds.getMaxY()
                && longitudes(place).anyMatch(lon -> covers(new Coordinate(lon, place.lat())));
    }

    private boolean covers(Coordinate point) {
        if (!bounds.covers(point)) {
            return false;
        }
        Map<Integer, RayCrossingCounter> counters = new HashMap<>();
        runsIn(new Envelope(point.x, bounds.getMaxX(), point.y, point.y)).forEach(run -> {
            RayCrossingCounter counter =
                    counters.computeIfAbsent(run.polygon(), polygon -> new RayCrossingCounter(point));
            run.edges().forEach(edge -> counter.countSegment(edge.p0, edge.p1));
        });
        return counters.values().stream().anyMatch(RayCrossingCounter::isPointInPolygon);
    }

    /** Says whether a line meets its edge. The line is straight on the chart, and goes the short way round. */
    public boolean isCrossedBy(Place from, Place to) {
        double east = Math.IEEEremainder(to.lon() - from.lon(), 360);
        return longitudes(from)
                .mapToObj(lon -> new LineSegment(lon, from.lat(), lon + east, to.lat()))
                .anyMatch(line -> runsIn(new Envelope(line.p0, line.p1))
                        .flatMap(Run::edges)
                        .anyMatch(edge -> edge.intersection(line) != null));
    }

    /** Returns the shape's nearest point, if it is no further than that. */
    public Optional<Place> nearestPoint(Place place, double withinMetres) {
        if (covers(place)) {
            return Optional.of(place);
        }
        double degrees = withinMetres / Rings.METRES_PER_DEGREE;
        // With longitudes squeezed, a degree is as long in every direction.
        double squeeze = Math.max(Math.cos(Math.toRadians(place.lat())), 0.01);
        return longitudes(place)
                .boxed()
                .flatMap(lon -> runsIn(new Envelope(
                                lon - degrees / squeeze,
                                lon + degrees / squeeze,
                                place.lat() - degrees,
                                place.lat() + degrees))
                        .flatMap(Run::edges)
                        .map(edge -> new LineSegment(edge.p0.x * squeeze, edge.p0.y, edge.p1.x * squeeze, edge.p1.y)
                                .closestPoint(new Coordinate(lon * squeeze, place.lat()))))
                .map(nearest ->
                        new Place(Math.max(-90, Math.min(90, nearest.y)), Math.IEEEremainder(nearest.x / squeeze, 360)))
                .filter(nearest -> place.metresTo(nearest) <= withinMetres)
                .min(Comparator.comparingDouble(place::metresTo));
    }

    /** Returns GeoJSON of at most so many vertices, and at least 5, for a chart. */
    public String simplified(int most) {
        for (double tolerance = 1e-5; tolerance < 720; tolerance *= 1.5) {
            double apart = tolerance;
            if (polygons.stream()
                            .flatMap(List::stream)
                            .mapToLong(ring -> kept(ring, apart).count())
                            .filter(count -> count > 3)
                            .sum()
                    <= most) {
                List<List<double[]>> thin = polygons.stream()
                        .filter(polygon -> kept(polygon.get(0), apart).count() > 3)
                        .map(polygon -> polygon.stream()
                                .map(ring -> thinned(ring, apart))
                                .filter(ring -> ring.length > 6)
                                .toList())
                        .toList();
                if (!thin.isEmpty()) {
                    return GeoJson.write(thin);
                }
                break;
            }
        }
        Outline box = new Outline();

        box.add(Rings.GEOMETRY.toGeometry(bounds));
        return GeoJson.write(box.polygons);
    }

    private static double[] thinned(double[] ring, double apart) {
        return kept(ring, apart)
                .mapToObj(i -> DoubleStream.of(ring[i], ring[i + 1]))
                .flatMapToDouble(pair -> pair)
                .map(degrees -> Math.rint(degrees * 1e6) / 1e6)
                .toArray();
    }

    /** Returns the indexes of the ends, and of each vertex that lies far enough from the last one kept. */
    private static IntStream kept(double[] ring, double apart) {
        int last = ring.length - 2;
        return IntStream.iterate(0, i -> i <= last, i -> {
            int next = i + 2;
            while (next < last
                    && Math.abs(ring[next] - ring[i]) < apart
                    && Math.abs(ring[next + 1] - ring[i + 1]) < apart) {
                next += 2;
            }
            return next;
        });
    }

    private Stream<Run> runsIn(Envelope area) {
        List<?> found = bounds.intersects(area) ? runs.query(area) : List.of();
        return found.stream().map(Run.class::cast);
    }

    private static DoubleStream longitudes(Place place) {
        return DoubleStream.of(place.lon(), place.lon() + 360, place.lon() - 360);
    }
}
