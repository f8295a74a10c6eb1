package io.atalaya.zones.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.RayCrossingCounter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;
import org.locationtech.jts.geom.impl.PackedCoordinateSequenceFactory;

/** Work on one ring, or on the rings of one polygon. */
public final class Rings {
    public static final GeometryFactory GEOMETRY = new GeometryFactory(PackedCoordinateSequenceFactory.DOUBLE_FACTORY);
    public static final double METRES_PER_DEGREE = 111_195;

    private Rings() {}

    public static Polygon polygon(List<double[]> rings) {
        LinearRing[] all = rings.stream()
                .map(ring -> GEOMETRY.createLinearRing(sequence(ring)))
                .toArray(LinearRing[]::new);
        return GEOMETRY.createPolygon(all[0], Arrays.copyOfRange(all, 1, all.length));
    }

    public static Envelope bounds(double[] ring) {
        return sequence(ring).expandEnvelope(new Envelope());
    }

    public static boolean isClockwise(double[] ring) {
        return Area.ofRingSigned(sequence(ring)) >= 0;
    }

    public static int vertices(List<List<double[]>> polygons) {
        return polygons.stream()
                .flatMap(List::stream)
                .mapToInt(ring -> ring.length / 2)
                .sum();
    }

    public static boolean isClosed(double[] ring) {
        return Math.abs(ring[0] - ring[ring.length - 2]) <= 1e-9 && Math.abs(ring[1] - ring[ring.length - 1]) <= 1e-9;
    }

    /** Returns it ending on exactly its first vertex. */
    public static double[] closed(double[] ring) {
        double[] closed = isClosed(ring) ? ring : Arrays.copyOf(ring, ring.length + 2);
        System.arraycopy(ring, 0, closed, closed.length - 2, 2);
        return closed;
    }

    /**
     * Lays a polygon that crosses the antimeridian out flat, running on past 180 degrees, and says whether it did cross.
     * Each vertex moves by whole turns to within half a turn of the one before.
     */
    public static boolean unwrap(List<double[]> polygon) {
        boolean moved = false;
        double start = polygon.get(0)[0];
        for (double[] ring : polygon) {
            double previous = start;
            for (int i = 0; i < ring.length; i += 2) {
                // An edge from -180 to 180 goes round the world, on purpose.
                if (Math.abs(ring[i] - previous) > 180 && (Math.abs(ring[i]) != 180 || Math.abs(previous) != 180)) {
                    ring[i] += 360 * Math.rint((previous - ring[i]) / 360);
                    moved = true;
                }
                previous = ring[i];
            }
            start = ring == polygon.get(0) ? bounds(ring).centre().x : start;
        }
        return moved;
    }

    /** Judges by the first vertex that is not on the larger's edge. */
    static boolean holds(double[] larger, double[] ring) {
        CoordinateSequence outer = sequence(closed(larger));
        return IntStream.range(0, ring.length / 2)
                        .map(i -> RayCrossingCounter.locatePointInRing(
                                new Coordinate(ring[2 * i], ring[2 * i + 1]), outer))
                        .filter(location -> location != Location.BOUNDARY)
                        .findFirst()
                        .orElse(Location.EXTERIOR)
                == Location.INTERIOR;
    }

    private static CoordinateSequence sequence(double[] ring) {
        return new PackedCoordinateSequence.Double(ring, 2, 0);
    }
}
