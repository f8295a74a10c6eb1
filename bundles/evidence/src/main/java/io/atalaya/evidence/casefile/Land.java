package io.atalaya.evidence.casefile;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import io.atalaya.api.web.Pages;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** The console's coastline, which is TopoJSON: arcs of steps, and polygons made of them. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too many for lists.
record Land(int[][][] arcs, Transform transform, Map<String, Layer> objects) {

    record Transform(double[] scale, double[] translate) {}

    record Layer(List<MultiPolygon> geometries) {}

    record MultiPolygon(int[][][] arcs) {}

    static Land read(Pages.Content file) throws IOException {
        InputStream bytes = new ByteArrayInputStream(file.body().toArray());
        try (Reader json = new InputStreamReader(file.gzipped() ? new GZIPInputStream(bytes) : bytes, UTF_8)) {
            return new Gson().fromJson(json, Land.class);
        }
    }

    /** Returns each ring as longitudes and latitudes in turn. */
    Stream<double[]> rings() {
        return objects.values().stream()
                .flatMap(layer -> layer.geometries.stream())
                .flatMap(shape -> Stream.of(shape.arcs))
                .flatMap(Stream::of)
                .map(ring -> IntStream.of(ring)
                        .mapToObj(this::arc)
                        .flatMapToDouble(DoubleStream::of)
                        .toArray());
    }

    /** A negative index is an arc taken backwards. */
    private double[] arc(int index) {
        int[][] steps = arcs[index < 0 ? ~index : index];
        double[] lonLat = new double[2 * steps.length];
        for (int i = 0, x = 0, y = 0; i < steps.length; i++) {
            int at = 2 * (index < 0 ? steps.length - 1 - i : i);
            x += steps[i][0];
            y += steps[i][1];
            lonLat[at] = x * transform.scale[0] + transform.translate[0];
            lonLat[at + 1] = y * transform.scale[1] + transform.translate[1];
        }
        return lonLat;
    }
}
