package io.atalaya.zones.file;

import io.atalaya.zones.geometry.Outline;
import io.atalaya.zones.geometry.Rings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Joins one zone's listed vertices into rings. One ends where it comes back to its start, or where the numbering does. */
final class VertexRings {
    private final List<double[]> rings = new ArrayList<>();
    private final List<double[]> ring = new ArrayList<>();

    /** {@code order} is its number or letter, or empty. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Vertex(String order, double[] place) {}

    private VertexRings() {}

    /** A ring inside another is a hole. */
    static Outline of(List<Vertex> listed) {
        List<Vertex> vertices = new ArrayList<>(listed);
        boolean numbered = Stream.of("\\d{1,9}", "[A-Z]")
                .anyMatch(form ->
                        listed.stream().allMatch(vertex -> vertex.order().matches(form)));
        boolean restarts =
                numbered && listed.stream().map(Vertex::order).distinct().count() < listed.size();
        if (numbered && !restarts) {
            vertices.sort(Comparator.comparing(vertex -> "%9s".formatted(vertex.order())));
        }
        VertexRings joined = new VertexRings();
        double[] previous = {};
        for (Vertex vertex : vertices) {
            // A list may end by repeating its first row, number and all.
            if (restarts && vertex.order().equals(listed.get(0).order()) && !joined.closesAt(vertex.place())) {
                joined.endRing();
            }
            if (!Arrays.equals(vertex.place(), previous)) {
                joined.add(vertex.place());
            }
            previous = vertex.place();
        }
        joined.endRing();
        Outline outline = new Outline();
        outline.addRings(joined.rings, any -> true);
        return outline;
    }

    private boolean closesAt(double[] place) {
        return !ring.isEmpty() && Arrays.equals(ring.get(0), place);
    }

    private void add(double[] place) {
        if (closesAt(place)) {
            endRing();
        } else {
            ring.add(place);
        }
    }

    private void endRing() {
        if (!ring.isEmpty()) {
            rings.add(Rings.closed(ring.stream().flatMapToDouble(Arrays::stream).toArray()));
            ring.clear();
        }
    }
}
