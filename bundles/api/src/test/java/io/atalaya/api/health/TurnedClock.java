package io.atalaya.api.health;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.concurrent.atomic.AtomicLong;

/** A clock whose time passes, and whose date is set, only when a test says. */
public final class TurnedClock extends Clock implements GatewayClock {
    private volatile Instant now = Instant.parse("2026-03-15T12:00:00Z");
    private final AtomicLong nanos = new AtomicLong();

    public void pass(Duration time) {
        nanos.addAndGet(time.toNanos());
        step(time);
    }

    public synchronized void step(Duration by) {
        now = now.plus(by);
    }

    @Override
    public long nanos() {
        return nanos.get();
    }

    @Override
    public Instant instant() {
        return now;
    }

    @Override
    public ZoneId getZone() {
        return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
        return this;
    }
}
