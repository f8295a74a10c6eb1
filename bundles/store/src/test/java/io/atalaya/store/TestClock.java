package io.atalaya.store;

import static java.time.ZoneOffset.UTC;

import io.atalaya.api.health.GatewayClock;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A clock that moves only when told to. */
public final class TestClock extends Clock implements GatewayClock {
    private final AtomicReference<Instant> now = new AtomicReference<>(Instant.parse("2026-03-15T12:00:00Z"));
    private final AtomicLong nanos = new AtomicLong();
    private volatile Optional<String> doubt = Optional.empty();

    public synchronized Instant pass(Duration time) {
        nanos.addAndGet(time.toNanos());
        return step(time);
    }

    /** Sets the date, as an administrator would. No time passes. */
    public Instant step(Duration by) {
        return now.updateAndGet(before -> before.plus(by));
    }

    public void doubt(@Nullable String why) {
        doubt = Optional.ofNullable(why);
    }

    @Override
    public Optional<String> doubt() {
        return doubt;
    }

    @Override
    public synchronized long nanos() {
        return nanos.get();
    }

    @Override
    public synchronized Instant instant() {
        return now.get();
    }

    @Override
    public ZoneId getZone() {
        return UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
        throw new UnsupportedOperationException();
    }
}
