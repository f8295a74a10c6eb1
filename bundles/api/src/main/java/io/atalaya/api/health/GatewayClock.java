package io.atalaya.api.health;

import java.time.Clock;
import org.osgi.annotation.versioning.ConsumerType;

/** What the {@link Clock} service knows beside the time of day. A test's clock implements it to move both together. */
@ConsumerType
public interface GatewayClock {
    /** Returns a plain clock as one that is never in doubt. */
    static GatewayClock of(Clock clock) {
        return clock instanceof GatewayClock own ? own : System::nanoTime;
    }

    /** Returns a monotonic count, which no setting of the date moves. Only the difference of two means anything. */
    long nanos();
}
