package io.atalaya.api.health;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/**
 * A moment by the monotonic clock, for a wait or a schedule. One kept as an {@code Instant} would come hours late or early when the date is set.
 *
 * <pre>
 * next = Deadline.after(clock, period);
 * if (next.hasPassed()) ...
 * </pre>
 */
public final class Deadline {
    private final GatewayClock clock;
    private final long nanos;

    private Deadline(GatewayClock clock, long nanos) {
        this.clock = clock;
        this.nanos = nanos;
    }

    public static Deadline after(Duration wait) {
        return after(Clock.systemUTC(), wait);
    }

    /** As {@link #after(Duration)}, by a clock that a test can move. */
    public static Deadline after(Clock clock, Duration wait) {
        GatewayClock monotonic = GatewayClock.of(clock);
        return new Deadline(monotonic, monotonic.nanos() + wait.toNanos());
    }

    /** Returns one that passes at once, and whose {@link #overdue} is a stopwatch. */
    public static Deadline now(Clock clock) {
        return after(clock, Duration.ZERO);
    }

    /** Returns the monotonic count as an instant, for code that compares such times with each other, and stores and shows none. */
    public static Instant steadyNow() {
        return Instant.EPOCH.plusNanos(System.nanoTime());
    }

    public boolean hasPassed() {
        return clock.nanos() - nanos >= 0;
    }

    /** Returns zero once it has passed. */
    public Duration left() {
        return Duration.ofNanos(Math.max(nanos - clock.nanos(), 0));
    }

    /** Returns zero until it has passed. */
    public Duration overdue() {
        return Duration.ofNanos(Math.max(clock.nanos() - nanos, 0));
    }
}
