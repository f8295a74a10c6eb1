package io.atalaya.api.health;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** What the {@link Clock} service knows beside the time of day. A test's clock implements it to move both together. */
@ConsumerType
public interface GatewayClock {
    /** Clocks that differ by more than this cannot both be right. */
    Duration TOLERANCE = Duration.ofMinutes(5);

    /** Returns the time of day less the {@link #offset}, for a time that will be compared with a carrier's. */
    static Instant carriersTime(Clock clock) {
        while (true) {
            // A step between the two readings would give a time that neither clock had.
            Duration offset = of(clock).offset();
            Instant time = clock.instant();
            if (offset.equals(of(clock).offset())) {
                return time.minus(offset);
            }
        }
    }

    /** Returns a plain clock as one that is never in doubt. */
    static GatewayClock of(Clock clock) {
        return clock instanceof GatewayClock own ? own : System::nanoTime;
    }

    /** Returns a monotonic count, which no setting of the date moves. Only the difference of two means anything. */
    long nanos();

    /** Says why the time of day may be wrong. Meanwhile nobody is to be blamed by it, and nothing removed. */
    default Optional<String> doubt() {
        return Optional.empty();
    }

    /** Returns how far it seems to be ahead of the carriers' clocks. That is zero unless it is in doubt. */
    default Duration offset() {
        return Duration.ZERO;
    }
}
