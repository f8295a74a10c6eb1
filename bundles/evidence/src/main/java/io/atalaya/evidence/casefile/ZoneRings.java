package io.atalaya.evidence.casefile;

import com.google.gson.Gson;
import io.atalaya.api.watch.Zone;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Reads a zone's outline into arrays. A tree of its JSON would take several times the memory. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too many for lists.
final class ZoneRings {
    private static final Gson JSON = new Gson();

    record Polygon(double[][][] coordinates) {}

    record MultiPolygon(double[][][][] coordinates) {}

    private ZoneRings() {}

    /** Returns each ring as longitudes and latitudes in turn. */
    static Stream<double[]> of(Zone zone) {
        String geometry = zone.geometry();
        Stream<double[][]> rings = !geometry.contains("\"MultiPolygon\"")
                ? Stream.of(JSON.fromJson(geometry, Polygon.class).coordinates)
                : Stream.of(JSON.fromJson(geometry, MultiPolygon.class).coordinates)
                        .flatMap(Stream::of);
        return rings.map(ring -> Stream.of(ring)
                .flatMapToDouble(point -> DoubleStream.of(point[0], point[1]))
                .toArray());
    }
}
