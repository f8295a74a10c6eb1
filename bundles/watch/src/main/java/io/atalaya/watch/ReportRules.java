package io.atalaya.watch;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Event;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.Zones;
import io.atalaya.watch.AlertBook.Finding;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one live report shows by itself, and beside the reports before and after it in time. */
record ReportRules(AlertBook book, WatchSettings settings, Zones zones, Outages outages) {
    static final String SWITCHED_OFF = "switched-off";

    private static final Set<Event> TAMPERING =
            Set.of(Event.POWER_LOST, Event.ANTENNA_DISCONNECTED, Event.ANTENNA_BLOCKED);
    private static final Set<Event> MAY_COME_LATE =
            Set.of(Event.POWER_LOST, Event.ANTENNA_DISCONNECTED, Event.ANTENNA_BLOCKED, Event.STORED, Event.DUMP);
    private static final Set<String> OVER_WITH_A_SOUND_REPORT = Set.of(
            "tamper",
            "moved-while-off",
            "cir-conflict",
            "impossible-speed",
            "location-mismatch",
            "late-delivery",
            "clock-ahead",
            ZoneRules.EXIT);

    /** Times are whole minutes, or on some terminals even ones. */
    private static final Duration TIME_STEP = Duration.ofMinutes(2);

    private static final double FIX_ERROR_METRES = 200;

    void apply(Sighting sighting) {
        Position position = sighting.position();
        Instant time = position.report().fix().time();
        boolean ahead = !settings.isOnTime(position);
        List<Finding> findings = new ArrayList<>();
        ofEvent(position).ifPresent(findings::add);
        if (ahead) {
            findings.add(finding(
                    "clock-ahead",
                    position,
                    Alert.Severity.WARNING,
                    "A fix dated %s arrived at %s.".formatted(time, seconds(position.received()))));
        } else {
            lateness(position).ifPresent(findings::add);
            mismatch(position, sighting.header()).ifPresent(findings::add);
            sighting.before().flatMap(earlier -> between(earlier, position)).ifPresent(findings::add);
            sighting.after().flatMap(later -> between(position, later)).ifPresent(findings::add);
        }
        // Such an alert lasts until a later report is free of its fault, which leaves it an interval in the open list.
        book.close(row -> OVER_WITH_A_SOUND_REPORT.contains(row.alert().type())
                && !ahead
                && time.isAfter(row.alert().opened())
                && findings.stream()
                        .noneMatch(found -> found.type().equals(row.alert().type())));
        findings.forEach(book::open);
    }

    /** Follows the terminal's newest report. */
    void followPower(Position position) {
        if (position.report().event() != Event.POWER_OFF) {
            book.close(SWITCHED_OFF);
            return;
        }
        Optional<Zone> port = portAt(position.report().fix().place(), zones);
        book.open(finding(
                SWITCHED_OFF,
                position,
                port.isPresent() ? Alert.Severity.NOTICE : Alert.Severity.ALARM,
                "Switched off %s at %s."
                        .formatted(
                                port.map(zone -> "in " + zone.name()).orElse("outside any known port"),
                                position.report().fix().time())));
    }

    static Optional<Zone> portAt(@Nullable Place where, Zones zones) {
        return Stream.ofNullable(where)
                .flatMap(place -> zones.at(place).stream())
                .filter(zone -> zone.kind() == Zone.Kind.PORT)
                .findFirst();
    }

    static boolean isPowerDown(Position position) {
        return position.report().event() == Event.POWER_OFF || position.report().event() == Event.POWER_LOST;
    }

    private static Optional<Finding> ofEvent(Position position) {
        Report report = position.report();
        if (TAMPERING.contains(report.event())) {
            return Optional.of(new Finding(
                    "tamper",
                    Words.of(report.event()),
                    position.id(),
                    Alert.Severity.ALARM,
                    "The terminal tells of %s at %s."
                            .formatted(Words.of(report.event()), report.fix().time())));
        }
        return Optional.of(report)
                .filter(conflict -> conflict.event() == Event.CIR_CONFLICT)
                .map(conflict -> finding(
                        "cir-conflict",
                        position,
                        Alert.Severity.ALARM,
                        requireNonNullElse(conflict.detail(), "The terminal refused a second CIR.")));
    }

    private Optional<Finding> lateness(Position position) {
        Instant time = position.report().fix().time();
        Duration delay = Duration.between(time, position.received()).truncatedTo(ChronoUnit.MINUTES);
        if (delay.compareTo(settings.late()) <= 0
                || MAY_COME_LATE.contains(position.report().event())
                || outages.excuses(position.carrier(), time)) {
            return Optional.empty();
        }
        return Optional.of(finding(
                "late-delivery",
                position,
                Alert.Severity.WARNING,
                "The report of %s took %d minutes to arrive.".formatted(time, delay.toMinutes())));
    }

    /** Any carrier may give its own estimate in a frame's header, under these three names. */
    private Optional<Finding> mismatch(Position position, Map<String, Object> header) {
        Fix fix = position.report().fix();
        if (fix.place() == null
                || !(header.get("networkLat") instanceof Number lat
                        && header.get("networkLon") instanceof Number lon
                        && header.get("networkRadiusKm") instanceof Number radius)) {
            return Optional.empty();
        }
        Instant estimated = header.get("time") instanceof String session ? Instant.parse(session) : position.received();
        double metres = fix.place().metresTo(new Place(lat.doubleValue(), lon.doubleValue()));
        double allowed = (settings.mismatchKm() + 3 * radius.doubleValue()) * 1000
                + settings.metresWithin(Duration.between(fix.time(), estimated));
        return metres <= allowed
                ? Optional.empty()
                : Optional.of(finding(
                        "location-mismatch",
                        position,
                        Alert.Severity.ALARM,
                        "The fix of %s lies %d km from the network's own estimate, whose radius is %s km. It may be spoofed."
                                .formatted(fix.time(), Math.round(metres / 1000), radius)));
    }

    private Optional<Finding> between(Position earlier, Position later) {
        Fix from = earlier.report().fix();
        Fix to = later.report().fix();
        if (from.place() == null || to.place() == null || !Objects.equals(earlier.cfr(), later.cfr())) {
            return Optional.empty();
        }
        double metres = from.place().metresTo(to.place());
        String span = "between %s and %s".formatted(from.time(), to.time());
        if (isPowerDown(earlier) && metres > settings.movedMetres()) {
            return Optional.of(finding(
                    "moved-while-off",
                    later,
                    Alert.Severity.ALARM,
                    "Moved %d m while off, %s.".formatted(Math.round(metres), span)));
        }
        if (metres
                > FIX_ERROR_METRES
                        + settings.metresWithin(
                                Duration.between(from.time(), to.time()).plus(TIME_STEP))) {
            return Optional.of(finding(
                    "impossible-speed",
                    later,
                    Alert.Severity.ALARM,
                    "Moved %d km %s, which is over %d knots."
                            .formatted(Math.round(metres / 1000), span, settings.maxKnots())));
        }
        return Optional.empty();
    }

    private static Finding finding(String type, Position cause, Alert.Severity severity, String detail) {
        return new Finding(type, "", cause.id(), severity, detail);
    }

    private static Instant seconds(Instant time) {
        return time.truncatedTo(ChronoUnit.SECONDS);
    }
}
