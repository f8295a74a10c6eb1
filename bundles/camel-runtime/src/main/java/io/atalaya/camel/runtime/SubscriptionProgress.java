package io.atalaya.camel.runtime;

import static java.util.Objects.requireNonNullElseGet;

import io.atalaya.api.Failures;
import io.atalaya.api.health.WaitingTime;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a {@link Subscriptions#inBatches batched subscription} is getting on, for its part's health. Safe to use from any thread. */
public final class SubscriptionProgress {
    private final WaitingTime waiting = new WaitingTime(Clock.systemUTC());
    private volatile @Nullable Instant waitingSince;
    private volatile Optional<String> trouble = Optional.empty();

    /** Returns how long the oldest message that is not done has been on the bus or, if none can be read, how long that has lasted. */
    public Duration oldest() {
        return waiting.of(Optional.ofNullable(waitingSince));
    }

    /** Says why the last batch failed, if it did. */
    public Optional<String> trouble() {
        return trouble;
    }

    void took(Instant published) {
        waitingSince = published;
    }

    void caughtUp() {
        waitingSince = null;
    }

    void succeeded() {
        trouble = Optional.empty();
    }

    void failed(Exception failure) {
        waitingSince = requireNonNullElseGet(waitingSince, Instant::now);
        trouble = Optional.of(Failures.describe(failure));
    }
}
