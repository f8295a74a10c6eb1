package io.atalaya.route.ais;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;

import io.atalaya.api.Place;
import io.atalaya.api.health.Deadline;
import io.atalaya.api.health.Tally;
import io.atalaya.api.register.Vessel;
import io.atalaya.api.watch.Sighting;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps only the register's vessels, and of each one report every {@code thinSeconds}. */
final class AisReportFilter {
    static final String SOURCE = "ais";

    /** A jump is kept however soon it comes, since that is what the watch looks for. */
    private static final int JUMP_METRES = 5000;

    private static final Duration MOST_AHEAD = Duration.ofMinutes(5);
    private static final Duration LEAST_REREAD = Duration.ofSeconds(5);

    private final AisSettings settings;
    private final Supplier<Stream<Vessel>> register;
    private final Tally tally;
    private final Clock clock;
    private final Map<String, Sighting> lastKept = new HashMap<>();
    private Map<Integer, List<String>> cfrs = Map.of();
    private Deadline stale;

    AisReportFilter(AisSettings settings, Supplier<Stream<Vessel>> register, Tally tally, Clock clock) {
        this.settings = settings;
        this.register = register;
        this.tally = tally;
        this.clock = clock;
        stale = Deadline.now(clock);
    }

    Optional<Sighting> pass(AisReport report, Instant now) {
        List<String> named = registered().getOrDefault(report.mmsi(), List.of());
        Place place = report.place();
        Instant time = requireNonNullElse(report.time(), now).truncatedTo(ChronoUnit.SECONDS);
        if (named.isEmpty() || place == null || place.equals(new Place(0, 0))) {
            return Optional.empty();
        }
        if (named.size() > 1 || time.isAfter(now.plus(MOST_AHEAD)) || time.isBefore(now.minus(settings.keep()))) {
            tally.count(named.size() > 1 ? "shared-mmsi" : "out-of-time");
            return Optional.empty();
        }
        Sighting last = lastKept.get(named.get(0));
        if (last != null
                && Duration.between(last.time(), time).abs().compareTo(settings.thin()) < 0
                && last.place().metresTo(place) < JUMP_METRES) {
            return Optional.empty();
        }
        Sighting kept = new Sighting(
                SOURCE,
                named.get(0),
                "%09d".formatted(report.mmsi()),
                time,
                now.truncatedTo(ChronoUnit.MILLIS),
                place,
                report.speed(),
                report.course(),
                report.fishing());
        lastKept.put(kept.cfr(), kept);
        return Optional.of(kept);
    }

    /** A large register is read less often, so that it takes a fiftieth of the time at most. */
    private Map<Integer, List<String>> registered() {
        if (stale.hasPassed()) {
            Deadline start = Deadline.now(clock);
            cfrs = register.get()
                    .filter(vessel ->
                            vessel.particulars().getOrDefault("mmsi", "").matches("\\d{1,9}"))
                    .collect(groupingBy(
                            vessel -> Integer.valueOf(vessel.particulars().get("mmsi")),
                            Collectors.mapping(Vessel::cfr, Collectors.toList())));
            stale = Deadline.after(
                    clock, Collections.max(List.of(LEAST_REREAD, start.overdue().multipliedBy(50))));
        }
        return cfrs;
    }
}
