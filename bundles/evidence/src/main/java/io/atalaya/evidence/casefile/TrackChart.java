package io.atalaya.evidence.casefile;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.atalaya.api.Place;
import io.atalaya.api.evidence.CaseFiles;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.ZoneVersion;
import io.atalaya.api.web.Pages;
import java.io.IOException;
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
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The report's chart. Its kinds of line differ in more than colour, for a printer that has none. */
record TrackChart(CaseRecords records, List<ZoneVersion> ofTheCase, List<Alert> alarms, Gaps gaps, Sources sources) {
    private static final int MOST_DOTS = 1000;
    private static final int MOST_LABELS = 30;
    private static final String CROSS = "m-4 -4l8 8m0 -8l-8 8";
    private static final double[] GRID_STEPS = {1 / 30.0, 1 / 12.0, 1 / 6.0, 0.25, 0.5, 1, 2, 5, 10, 20, 45, 90};

    /** {@code rings} are the alarms' places, and {@code legend} explains the kinds of path. */
    record Drawing(int width, int height, List<Path> paths, List<String> rings, List<Label> labels, List<Key> legend) {}

    /** {@code kind} is a class of the style sheet. */
    record Path(String kind, String steps) {}

    record Label(String kind, String point, String text) {}

    record Key(String kind, String steps, String text) {}

    /** Returns nothing if no position has a place. */
    Optional<Drawing> draw(Wording words) throws IOException {
        PackedPositions track =
                records.positions().where(position -> position.report().fix().place() != null);
        if (track.isEmpty()) {
            return Optional.empty();
        }
        ChartSheet sheet = new ChartSheet(track.stream().map(TrackChart::place).toList());
        Drawing drawing = new Drawing(
                ChartSheet.WIDTH,
                ChartSheet.HEIGHT,
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                legend(words));
        Optional<Pages.Content> land = sources.land();
        if (land.isPresent()) {
            drawing.paths.add(new Path(
                    "land", Land.read(land.get()).rings().map(sheet::ring).collect(joining())));
        }
        zones().forEach(zone -> drawing.paths.add(new Path(
                zone.kind() == Zone.Kind.CLOSED ? "closed" : "open",
                ZoneRings.of(zone).map(sheet::ring).collect(joining()))));
        grid(sheet, drawing);
        legs(sheet, track, drawing);
        marks(sheet, track, words, drawing);
        drawing.paths.removeIf(path -> path.steps.isEmpty());
        return Optional.of(drawing);
    }

    private static List<Key> legend(Wording words) {
        return Stream.of("steaming", "fishing", "gap", "closed", "open", "clock")
                .map(kind -> new Key(
                        kind,
                        switch (kind) {
                            case "closed", "open" -> "M1 1H29V9H1Z";
                            case "clock" -> "M15 5" + CROSS;
                            default -> "M0 5H30";
                        },
                        words.say("track." + kind)))
                .toList();
    }

    static boolean heldIn(ZoneVersion version, CaseFiles.Request request) {
        return !version.from().isAfter(request.to()) && version.answersFor(request.from(), request.to());
    }

    /** Returns the shapes of the period. One that still holds is taken as the console draws it, simplified if it is large. */
    private Stream<Zone> zones() {
        Map<String, Zone> present =
                sources.zones.forChart().stream().collect(Collectors.toMap(Zone::name, zone -> zone));
        Set<ZoneVersion> named = Set.copyOf(ofTheCase);
        return sources.zones.versions().stream()
                .filter(version -> heldIn(version, records.request()) || named.contains(version))
                .flatMap(version -> version.until() == null
                        ? Stream.ofNullable(present.get(version.name()))
                        : sources.zones.withGeometry(version).stream());
    }

    private static void grid(ChartSheet sheet, Drawing drawing) {
        double west = sheet.lonAt(0);
        double east = sheet.lonAt(ChartSheet.WIDTH);
        double step = DoubleStream.of(GRID_STEPS)
                .filter(degrees -> (east - west) / degrees < 7)
                .findFirst()
                .orElse(90);

        for (long line = (long) Math.ceil(west / step); line * step < east; line++) {
            double x = sheet.x(line * step);
            drawing.paths.add(new Path("grid", "M" + ChartSheet.point(x, 0) + "V" + ChartSheet.HEIGHT));
            drawing.labels.add(new Label(
                    "tick",
                    ChartSheet.point(x + 3, ChartSheet.HEIGHT - 4),
                    angle(Math.IEEEremainder(line * step, 360), "EW")));
        }
        for (long line = (long) Math.ceil(sheet.latAt(ChartSheet.HEIGHT - 20) / step);
                line * step < sheet.latAt(12);
                line++) {
            double y = sheet.y(line * step);
            drawing.paths.add(new Path("grid", "M" + ChartSheet.point(0, y) + "H" + ChartSheet.WIDTH));
            drawing.labels.add(new Label("tick", ChartSheet.point(3, y - 3), angle(line * step, "NS")));
        }
    }

    private static String angle(double degrees, String sides) {
        long minutes = Math.round(Math.abs(degrees) * 60);
        return "%d°%02d′%s".formatted(minutes / 60, minutes % 60, sides.charAt(degrees < 0 ? 1 : 0));
    }

    private void legs(ChartSheet sheet, List<Position> track, Drawing drawing) {
        Map<String, Set<String>> legs = new TreeMap<>(Comparator.reverseOrder());
        Position from = track.get(0);
        for (Position to : track.subList(1, track.size())) {
            String kind = gaps.isGap(from.effectiveTime(), to.effectiveTime())
                    ? "gap"
                    : Objects.equals(from.report().fix().fishing(), true) ? "fishing" : "steaming";
            legs.computeIfAbsent(kind, none -> new LinkedHashSet<>())
                    .add("M" + sheet.point(place(from)) + "L" + sheet.point(place(to)));
            from = to;
        }
        legs.forEach((kind, steps) -> drawing.paths.add(new Path(kind, String.join("", steps))));
    }

    private void marks(ChartSheet sheet, PackedPositions track, Wording words, Drawing drawing) {
        if (track.size() <= MOST_DOTS) {
            drawing.paths.add(new Path(
                    "fix",
                    track.stream()
                            .map(fix -> "M" + sheet.point(place(fix)) + "h0")
                            .collect(joining())));
        }
        drawing.paths.add(new Path(
                "clock",
                track.stream()
                        .filter(fix -> !fix.hasBelievableTime())
                        .map(fix -> "M" + sheet.point(place(fix)) + CROSS)
                        .distinct()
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
                    drawing.rings.add(sheet.point(place(fix)));
                    mark.accept(fix, Long.toString(alarm.id()));
                }));
        mark.accept(track.get(0), words.say("track.first"));
        mark.accept(track.get(track.size() - 1), words.say("track.last"));
        labels.forEach((place, texts) -> drawing.labels.add(new Label(
                "name",
                ChartSheet.point(sheet.x(place.lon()) + 9, sheet.y(place.lat()) + 4),
                String.join(", ", texts))));
    }

    /** Two labels this close would cover each other. */
    private static boolean isNear(ChartSheet sheet, Place one, Place other) {
        return Math.abs(sheet.x(one.lon()) - sheet.x(other.lon())) < 20
                && Math.abs(sheet.y(one.lat()) - sheet.y(other.lat())) < 12;
    }

    private static Place place(Position position) {
        return requireNonNull(position.report().fix().place());
    }
}
