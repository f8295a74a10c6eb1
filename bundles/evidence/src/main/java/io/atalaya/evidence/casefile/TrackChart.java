package io.atalaya.evidence.casefile;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.atalaya.api.Place;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.web.Pages;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The report's chart. Its kinds of line differ in more than colour, for a printer that has none. */
record TrackChart(CaseRecords records, List<Alert> alarms, Sources sources) {
    private static final int MOST_DOTS = 1000;
    private static final int MOST_LABELS = 30;
    private static final double[] GRID_STEPS = {1 / 30.0, 1 / 12.0, 1 / 6.0, 0.25, 0.5, 1, 2, 5, 10, 20, 45, 90};

    String svg(Wording words) throws IOException {
        PackedPositions track =
                records.positions().where(position -> position.report().fix().place() != null);
        if (track.isEmpty()) {
            return "<p>" + words.say("track.none") + "</p>";
        }
        ChartSheet sheet = new ChartSheet(track.stream().map(TrackChart::place).toList());
        Optional<Pages.Content> land = sources.land();
        return "<figure><svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">"
                        .formatted(ChartSheet.WIDTH, ChartSheet.HEIGHT, words.say("track"))
                + (land.isEmpty()
                        ? ""
                        : path(
                                "land",
                                Land.read(land.get()).rings().map(sheet::ring).collect(joining())))
                + zones(sheet) + grid(sheet) + legs(sheet, track) + marks(sheet, track, words)
                + "</svg><figcaption>"
                + Stream.of("steaming", "fishing", "gap", "closed", "open")
                        .map(kind -> "<span><svg viewBox=\"0 0 30 10\">"
                                + path(kind, kind.matches("closed|open") ? "M1 1H29V9H1Z" : "M0 5H30") + "</svg> "
                                + words.say("track." + kind) + "</span>")
                        .collect(joining(" "))
                + "<br>" + words.say("track.note") + "</figcaption></figure>";
    }

    private String zones(ChartSheet sheet) {
        return sources.zones.forChart().stream()
                .map(zone -> path(
                        zone.kind() == Zone.Kind.CLOSED ? "closed" : "open",
                        ZoneRings.of(zone).map(sheet::ring).collect(joining())))
                .collect(joining());
    }

    private static String grid(ChartSheet sheet) {
        double west = sheet.lonAt(0);
        double east = sheet.lonAt(ChartSheet.WIDTH);
        double step = DoubleStream.of(GRID_STEPS)
                .filter(degrees -> (east - west) / degrees < 7)
                .findFirst()
                .orElse(90);
        StringBuilder grid = new StringBuilder();
        for (long line = (long) Math.ceil(west / step); line * step < east; line++) {
            double x = sheet.x(line * step);
            grid.append(path("grid", "M" + ChartSheet.point(x, 0) + "V" + ChartSheet.HEIGHT))
                    .append(label(
                            "tick", x + 3, ChartSheet.HEIGHT - 4, angle(Math.IEEEremainder(line * step, 360), "EW")));
        }
        for (long line = (long) Math.ceil(sheet.latAt(ChartSheet.HEIGHT - 20) / step);
                line * step < sheet.latAt(12);
                line++) {
            double y = sheet.y(line * step);
            grid.append(path("grid", "M" + ChartSheet.point(0, y) + "H" + ChartSheet.WIDTH))
                    .append(label("tick", 3, y - 3, angle(line * step, "NS")));
        }
        return grid.toString();
    }

    private static String angle(double degrees, String sides) {
        long minutes = Math.round(Math.abs(degrees) * 60);
        return "%d°%02d′%s".formatted(minutes / 60, minutes % 60, sides.charAt(degrees < 0 ? 1 : 0));
    }

    private String legs(ChartSheet sheet, List<Position> track) {
        Duration longest = Gap.longestSilence(records);
        Map<String, Set<String>> legs = new TreeMap<>(Comparator.reverseOrder());
        Position from = track.get(0);
        for (Position to : track.subList(1, track.size())) {
            String kind =
                    Duration.between(from.effectiveTime(), to.effectiveTime()).compareTo(longest) > 0
                            ? "gap"
                            : Objects.equals(from.report().fix().fishing(), true) ? "fishing" : "steaming";
            legs.computeIfAbsent(kind, none -> new LinkedHashSet<>())
                    .add("M" + sheet.point(place(from)) + "L" + sheet.point(place(to)));
            from = to;
        }
        return legs.entrySet().stream()
                .map(kind -> path(kind.getKey(), String.join("", kind.getValue())))
                .collect(joining());
    }

    private String marks(ChartSheet sheet, PackedPositions track, Wording words) {
        StringBuilder marks = new StringBuilder(
                track.size() > MOST_DOTS
                        ? ""
                        : path(
                                "fix",
                                track.stream()
                                        .map(fix -> "M" + sheet.point(place(fix)) + "h0")
                                        .collect(joining())));
        Map<Place, List<String>> labels = new LinkedHashMap<>();
        BiConsumer<Position, String> mark = (fix, text) -> labels.computeIfAbsent(
                        labels.keySet().stream()
                                .filter(other -> isNear(sheet, other, place(fix)))
                                .findFirst()
                                .orElse(place(fix)),
                        none -> new ArrayList<>())
                .add(text);
        alarms.stream()
                .limit(MOST_LABELS)
                .forEach(alarm -> track.lastUpTo(alarm.opened()).ifPresent(fix -> {
                    marks.append("<circle class=\"alarm\" r=\"6\" transform=\"translate(")
                            .append(sheet.point(place(fix)))
                            .append(")\"/>");
                    mark.accept(fix, Long.toString(alarm.id()));
                }));
        mark.accept(track.get(0), words.say("track.first"));
        mark.accept(track.get(track.size() - 1), words.say("track.last"));
        labels.forEach((place, texts) -> marks.append(
                label("name", sheet.x(place.lon()) + 9, sheet.y(place.lat()) + 4, String.join(", ", texts))));
        return marks.toString();
    }

    /** Two labels this close would cover each other. */
    private static boolean isNear(ChartSheet sheet, Place one, Place other) {
        return Math.abs(sheet.x(one.lon()) - sheet.x(other.lon())) < 20
                && Math.abs(sheet.y(one.lat()) - sheet.y(other.lat())) < 12;
    }

    private static Place place(Position position) {
        return requireNonNull(position.report().fix().place());
    }

    private static String path(String kind, String steps) {
        return steps.isEmpty() ? "" : "<path class=\"" + kind + "\" d=\"" + steps + "\"/>";
    }

    private static String label(String kind, double x, double y, String html) {
        return "<text class=\"" + kind + "\" transform=\"translate(" + ChartSheet.point(x, y) + ")\">" + html
                + "</text>";
    }
}
