package io.atalaya.elb;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Times;
import java.io.IOException;
import java.nio.file.Files;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Real fishing boats' GPS tracks, as a terminal would report them. A test that asks skips where the files are absent. */
public final class RealTracks {
    private RealTracks() {}

    /** A boat's gear as its file words it, and fixes whose {@code fishing} is the authors' label, or null where they gave none. */
    public record LabelledBoat(String gear, List<Fix> fixes) {}

    /** Returns five boats, each with its first fix of every quarter of an hour. */
    public static List<List<Fix>> portuguese() throws IOException {
        return labelled(15, 0, 15).stream()
                .map(boat -> boat.fixes().stream()
                        .map(fix -> new Fix(
                                fix.time(),
                                fix.place(),
                                fix.speed(),
                                fix.course(),
                                !Objects.equals(fix.fishing(), false)))
                        .toList())
                .toList();
    }

    /** Returns those boats as if they reported every so many minutes, from an offset on, with the first fix that is at most so late. */
    public static List<LabelledBoat> labelled(int minutes, int offset, int lateMinutes) throws IOException {
        Map<List<String>, Map<Long, Fix>> boats = new LinkedHashMap<>();
        for (String[] row : rows("tracks-portugal-gps.csv")) {
            Fix fix = fix(row[3], row[1], row[2], row[5], row[4], row[7].equals("NA") ? null : row[7].equals("fish"));
            long minute = fix.time().getEpochSecond() / 60 + offset;
            if (minute % minutes < lateMinutes) {
                boats.computeIfAbsent(List.of(row[0], row[6]), boat -> new TreeMap<>())
                        .putIfAbsent(minute / minutes, fix);
            }
        }
        return boats.entrySet().stream()
                .map(boat -> new LabelledBoat(
                        boat.getKey().get(1), List.copyOf(boat.getValue().values())))
                .toList();
    }

    /** Returns one boat's ten trips. The file does not say when it was fishing. */
    public static List<Fix> adriatic() throws IOException {
        return rows("adriatic-15min.csv").stream()
                .map(row -> fix(row[1], row[3], row[2], row[4], row[5], false))
                .toList();
    }

    /** No cell of these files holds a comma. */
    private static List<String[]> rows(String file) throws IOException {
        return Files.readAllLines(Vector.realFile(file)).stream()
                .skip(1)
                .map(line -> line.replace("\"", "").split(",", -1))
                .toList();
    }

    private static Fix fix(
            String time, String lat, String lon, String speed, String course, @Nullable Boolean fishing) {
        return new Fix(
                Times.instant("time", time).truncatedTo(ChronoUnit.MINUTES),
                new Place(Double.parseDouble(lat), Double.parseDouble(lon)),
                Double.parseDouble(speed),
                (int) Math.round(Double.parseDouble(course)) % 360,
                fishing);
    }
}
