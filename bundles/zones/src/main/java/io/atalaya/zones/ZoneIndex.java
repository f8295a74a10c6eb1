package io.atalaya.zones;

import io.atalaya.api.Place;
import io.atalaya.api.evidence.Box;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The zones by bands of latitude, so that a place is tried against the few that have ever been near it. */
final class ZoneIndex {
    private static final int BANDS_TO_A_DEGREE = 10;

    private final Map<String, ZoneHistory> byName;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<Integer, List<Entry>> bands = new HashMap<>();

    /** A zone, and the bounds of each shape that it has had. */
    private record Entry(ZoneHistory zone, List<Box> bounds) {
        boolean mayHold(Place place) {
            for (Box box : bounds) {
                if (box.contains(place)) {
                    return true;
                }
            }
            return false;
        }

        boolean reaches(double south, double north) {
            for (Box box : bounds) {
                if (Shapes.reaches(box, south, north)) {
                    return true;
                }
            }
            return false;
        }
    }

    ZoneIndex(Map<String, ZoneHistory> byName, Function<String, Box> boundsOfShape) {
        this.byName = byName;
        for (ZoneHistory zone : byName.values()) {
            Entry entry = new Entry(
                    zone,
                    zone.versions().stream()
                            .flatMap(version -> Stream.ofNullable(version.shape()))
                            .distinct()
                            .map(boundsOfShape)
                            .toList());
            entries.add(entry);
            entry.bounds().stream()
                    .flatMapToInt(box -> IntStream.rangeClosed(band(box.south()), band(box.north())))
                    .distinct()
                    .forEach(band -> bands.computeIfAbsent(band, empty -> new ArrayList<>())
                            .add(entry));
        }
    }

    private static int band(double latitude) {
        return (int) Math.floor(latitude * BANDS_TO_A_DEGREE);
    }

    Map<String, ZoneHistory> byName() {
        return byName;
    }

    /** Keeps the order of {@link #byName}. */
    List<ZoneHistory> near(Place place) {
        List<ZoneHistory> near = new ArrayList<>();
        for (Entry entry : bands.getOrDefault(band(place.lat()), List.of())) {
            if (entry.mayHold(place)) {
                near.add(entry.zone());
            }
        }
        return near;
    }

    /** Returns the zones that have ever reached between two latitudes, in the same order. */
    List<ZoneHistory> between(double south, double north) {
        return entries.stream()
                .filter(entry -> entry.reaches(south, north))
                .map(Entry::zone)
                .toList();
    }
}
