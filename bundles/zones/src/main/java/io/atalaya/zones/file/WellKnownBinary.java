package io.atalaya.zones.file;

import io.atalaya.zones.geometry.Outline;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads a geometry in well-known binary. JTS's reader lacks the curved types, in which many layers hold plain polygons. */
final class WellKnownBinary {
    private static final int POINT = 1;
    private static final int LINE = 2;
    private static final int POLYGON = 3;
    private static final int ARCS = 8;
    private static final int COMPOUND_CURVE = 9;
    private static final int CURVE_POLYGON = 10;
    private static final Set<Integer> COLLECTIONS = Set.of(4, 5, 6, 7, 11, 12);
    private static final int MAX_DEPTH = 20;

    private final ByteBuffer bytes;
    private final Outline outline;

    /** Of the geometry that is being read: 2, or more with a height or a measure. */
    private int ordinates;

    private WellKnownBinary(ByteBuffer bytes, Outline outline) {
        this.bytes = bytes;
        this.outline = outline;
    }

    static void read(ByteBuffer bytes, Outline outline) {
        new WellKnownBinary(bytes, outline).geometry(0);
    }

    private void geometry(int depth) {
        int type = header();
        if (type == POINT) {
            double[] point = vertices(1);
            // That is how an empty point is written.
            if (!Double.isNaN(point[0])) {
                outline.points.add(point);
            }
        } else if (type == POLYGON || type == CURVE_POLYGON) {
            List<double[]> rings = new ArrayList<>();
            repeat(() -> rings.add(type == POLYGON ? vertices(bytes.getInt()) : curve(header())));
            if (!rings.isEmpty()) {
                outline.polygons.add(rings);
            }
        } else if (COLLECTIONS.contains(type) && depth < MAX_DEPTH) {
            repeat(() -> geometry(depth + 1));
        } else {
            outline.hasLines |= curve(type).length > 0;
        }
    }

    private double[] curve(int type) {
        if (type != COMPOUND_CURVE) {
            return piece(type);
        }
        DoubleStream.Builder joined = DoubleStream.builder();
        repeat(() -> Arrays.stream(piece(header())).forEach(joined));
        return joined.build().toArray();
    }

    private double[] piece(int type) {
        if (type != LINE && type != ARCS) {
            throw new IllegalArgumentException("Type " + type);
        }
        double[] piece = vertices(bytes.getInt());
        if (type == ARCS) {
            Curves.requireStraight(piece);
        }
        return piece;
    }

    /** ISO adds 1000 to the type for a height and 2000 for a measure. Older writers set its two top bits. */
    private int header() {
        bytes.order(bytes.get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        int word = bytes.getInt();
        int type = word & 0x3FFF_FFFF;
        ordinates = 2 + Integer.bitCount(word >>> 30 | (type / 1000 & 3));
        return type < 4000 ? type % 1000 : type;
    }

    private void repeat(Runnable part) {
        IntStream.range(0, bytes.getInt()).forEach(i -> part.run());
    }

    private double[] vertices(int count) {
        for (int i = 0; i < count; i++) {
            outline.vertex(bytes.getDouble(), bytes.getDouble());
            bytes.position(bytes.position() + (ordinates - 2) * Double.BYTES);
        }
        return outline.endRing();
    }
}
