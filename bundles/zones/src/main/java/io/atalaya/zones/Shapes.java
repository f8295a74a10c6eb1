package io.atalaya.zones;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import io.atalaya.api.Place;
import io.atalaya.api.evidence.Box;
import io.atalaya.store.Store;
import io.atalaya.zones.geometry.Shape;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The zones' shapes by their hashes. The present ones are held in memory, and a former one is read when a place lies near it. */
final class Shapes {
    /** For all the former shapes in memory together. The one that was read last stays, whatever its size. */
    private static final int FORMER_VERTICES = 1_000_000;

    private final Store store;
    private final Map<String, Box> bounds = new ConcurrentHashMap<>();
    private volatile Map<String, Shape> present = Map.of();

    /** The least recently used first. Its lock is never held while the store is read. */
    private final Map<String, Shape> former = new LinkedHashMap<>(16, 0.75f, true);

    private int formerVertices;

    Shapes(Store store) {
        this.store = store;
    }

    /** Holds these as the present ones, and lets go of the others. */
    void hold(Set<String> hashes, ZoneTable table) {
        present = hashes.stream()
                .collect(toMap(
                        hash -> hash,
                        hash -> present.containsKey(hash)
                                ? requireNonNull(present.get(hash))
                                : new Shape(table.geometry(hash))));
    }

    boolean covers(ZoneHistory.Version version, Place place) {
        String hash = version.shape();
        if (hash == null) {
            return false;
        }
        Shape held = present.get(hash);
        return held != null
                ? held.covers(place)
                : bounds(hash).contains(place) && get(hash).covers(place);
    }

    /** Returns a version's shape, unless it is not known or lies wholly outside a band of latitude. */
    Optional<Shape> between(ZoneHistory.Version version, double south, double north) {
        return Optional.ofNullable(version.shape())
                .filter(hash -> present.containsKey(hash) || reaches(bounds(hash), south, north))
                .map(this::get);
    }

    Box bounds(String hash) {
        Box box = bounds.get(hash);
        return box != null ? box : store.read(tables -> bounds(hash, ZoneTable.of(tables)));
    }

    /** For a caller that is reading already, and so must not wait for a second connection. */
    Box bounds(String hash, ZoneTable table) {
        Box box = bounds.get(hash);
        if (box == null) {
            Shape held = present.get(hash);
            box = held != null ? held.box() : table.bounds(hash).orElseGet(() -> new Shape(table.geometry(hash)).box());
            bounds.put(hash, box);
        }
        return box;
    }

    static boolean reaches(Box box, double south, double north) {
        return box.north() >= south && box.south() <= north;
    }

    Shape get(String hash) {
        Shape shape = present.get(hash);
        if (shape == null) {
            synchronized (former) {
                shape = former.get(hash);
            }
        }
        return shape != null
                ? shape
                : keep(hash, new Shape(store.read(tables -> ZoneTable.of(tables).geometry(hash))));
    }

    private Shape keep(String hash, Shape shape) {
        synchronized (former) {
            if (former.put(hash, shape) == null) {
                formerVertices += shape.vertices();
            }
            for (Iterator<Shape> eldest = former.values().iterator();
                    formerVertices > FORMER_VERTICES && former.size() > 1; ) {
                formerVertices -= eldest.next().vertices();
                eldest.remove();
            }
        }
        return shape;
    }
}
