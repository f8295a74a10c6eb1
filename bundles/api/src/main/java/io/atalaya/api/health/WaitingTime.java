package io.atalaya.api.health;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Times the oldest item of a queue for {@link Health#withOldest}. Setting the clock back does not make a stuck item young again. */
public final class WaitingTime {
    private final Clock clock;
    private Optional<Instant> oldest = Optional.empty();
    private Deadline firstSeen;

    public WaitingTime(Clock clock) {
        this.clock = clock;
        firstSeen = Deadline.now(clock);
    }

    /** Takes when the oldest item was queued, if there is one, and returns how long it has waited. */
    public synchronized Duration of(Optional<Instant> queued) {
        if (!queued.equals(oldest)) {
            oldest = queued;
            firstSeen = Deadline.now(clock);
        }
        return queued.map(
                        time -> Collections.max(List.of(Duration.between(time, clock.instant()), firstSeen.overdue())))
                .orElse(Duration.ZERO);
    }
}
