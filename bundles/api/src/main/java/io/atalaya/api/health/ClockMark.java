package io.atalaya.api.health;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** One moment by both clocks. Two marks show whether the date was set between them. */
public record ClockMark(Instant time, long nanos) {
    /** Anything less may be a pause between the two readings. */
    private static final Duration LEAST_STEP = Duration.ofSeconds(2);

    public static ClockMark of(Clock clock) {
        GatewayClock monotonic = GatewayClock.of(clock);
        while (true) {
            long before = monotonic.nanos();
            Instant time = clock.instant();
            if (monotonic.nanos() - before < LEAST_STEP.toNanos() / 4) {
                return new ClockMark(time, before);
            }
        }
    }

    /** Returns how far the date was put forward since an earlier mark, which is negative if it was put back. */
    public Optional<Duration> stepSince(ClockMark earlier) {
        return Optional.of(Duration.between(earlier.time, time).minusNanos(nanos - earlier.nanos))
                .filter(step -> step.abs().compareTo(LEAST_STEP) >= 0);
    }
}
