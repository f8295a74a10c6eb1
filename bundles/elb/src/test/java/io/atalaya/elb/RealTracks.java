package io.atalaya.elb;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Times;
import java.io.IOException;
import java.nio.file.Files;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Real fishing boats' GPS tracks, as a terminal would report them. A test that asks skips where the files are absent. */
public final class RealTracks {
    private RealTracks() {}

    /** Returns five boats, each with its first fix of every quarter of an hour. */
    public static List<List<Fix>> portuguese() throws IOException {
        Map<String, Map<Long, Fix>> boats = new TreeMap<>();
        for (String[] row : rows("tracks-portugal-gps.csv")) {
            Fix fix = fix(row[3], row[1], row[2], row[5], row[4], !row[7].equals("travel"));
            boats.computeIfAbsent(row[0], boat -> new TreeMap<>())
                    .putIfAbsent(fix.time().getEpochSecond() / 900, fix);
        }
        return boats.values().stream().map(track -> List.copyOf(track.values())).toList();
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

    private static Fix fix(String time, String lat, String lon, String speed, String course, boolean fishing) {
        return new Fix(
                Times.instant("time", time).truncatedTo(ChronoUnit.MINUTES),
                new Place(Double.parseDouble(lat), Double.parseDouble(lon)),
                Double.parseDouble(speed),
                (int) Math.round(Double.parseDouble(course)) % 360,
                fishing);
    }
}
