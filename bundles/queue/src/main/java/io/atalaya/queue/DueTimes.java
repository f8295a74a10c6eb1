package io.atalaya.queue;

import io.atalaya.api.health.ClockMark;
import io.atalaya.store.Store;
import java.time.Clock;
import java.time.Duration;

/** A queue's waits are stored as times of day. This keeps them from growing by as much as the clock is put back. */
final class DueTimes {
    private final Store store;
    private final DeliveryQueue queue;
    private final Clock clock;
    private ClockMark last;

    DueTimes(Store store, DeliveryQueue queue, Clock clock) {
        this.store = store;
        this.queue = queue;
        this.clock = clock;
        last = ClockMark.of(clock);
    }

    /** Call it before asking what is due. */
    synchronized void followClock() {
        ClockMark now = ClockMark.of(clock);
        if (now.stepSince(last).filter(Duration::isNegative).isPresent()) {
            store.change(queue::hurry);
        }
        last = now;
    }
}
