package io.atalaya.camel.runtime;

import static java.util.Objects.requireNonNullElseGet;

import io.atalaya.api.health.RepeatedError;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a {@link Subscriptions#inBatches batched subscription} is getting on, for its part's health. Safe to use from any thread. */
public final class SubscriptionProgress {
    final RepeatedError failures = new RepeatedError(SubscriptionProgress.class);
    private volatile @Nullable Instant waitingSince;

    /** Returns how long the oldest message that is not done has been on the bus or, if none can be read, how long that has lasted. */
    public Duration oldest() {
        Instant since = waitingSince;
        return since == null ? Duration.ZERO : Duration.between(since, Instant.now());
    }

    /** Says why the last batch failed, if it did. */
    public Optional<String> trouble() {
        return failures.cause();
    }

    void took(Instant published) {
        waitingSince = published;
    }

    void caughtUp() {
        waitingSince = null;
    }

    void failed(String subscription, Exception failure) {
        waitingSince = requireNonNullElseGet(waitingSince, Instant::now);
        failures.failed("The subscription " + subscription + " is held up, and tries again every second", failure);
    }
}
