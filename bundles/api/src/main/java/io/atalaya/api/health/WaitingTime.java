package io.atalaya.api.health;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Times the oldest item of a queue for {@link Health#withOldest}. Setting the clock makes an item neither young again nor old. */
public final class WaitingTime {
    private static final Duration SMALLEST_STEP = Duration.ofSeconds(2);

    private final Clock clock;
    private Optional<Instant> oldest = Optional.empty();
    private Deadline firstSeen;
    private Answer last;
    private boolean putForward;

    private record Answer(Instant given, Deadline stopwatch, Duration age) {}

    public WaitingTime(Clock clock) {
        this.clock = clock;
        firstSeen = Deadline.now(clock);
        last = new Answer(clock.instant(), firstSeen, Duration.ZERO);
    }

    /** Takes when the oldest item was queued, if there is one, and returns how long it has waited. */
    public synchronized Duration of(Optional<Instant> queued) {
        Instant now = clock.instant();
        Duration passed = last.stopwatch().overdue();
        putForward = queued.isPresent()
                && (putForward || now.isAfter(last.given().plus(passed).plus(SMALLEST_STEP)));
        if (!queued.equals(oldest)) {
            oldest = queued;
            firstSeen = Deadline.now(clock);
        }
        Duration age = Duration.ZERO;
        if (queued.isPresent()) {
            Duration byDate = Duration.between(queued.get(), now);
            Duration atMost = putForward ? last.age().plus(passed) : byDate;
            age = Collections.max(List.of(Collections.min(List.of(byDate, atMost)), firstSeen.overdue()));
        }
        last = new Answer(now, Deadline.now(clock), age);
        return age;
    }
}
