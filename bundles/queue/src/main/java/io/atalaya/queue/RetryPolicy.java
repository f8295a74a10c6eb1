package io.atalaya.queue;

import io.atalaya.camel.runtime.BackOff;
import java.time.Duration;
import java.time.Instant;

/**
 * How long a {@link DeliveryLoop} waits before it tries again.
 *
 * @param afterAFailure for the whole queue
 * @param afterARefusal for the refused item alone
 * @param giveUpAfter the age from which a refused item is not tried again
 */
public record RetryPolicy(BackOff afterAFailure, BackOff afterARefusal, Duration giveUpAfter) {
    /** For a peer whose refusal is final. */
    public RetryPolicy(BackOff afterAFailure) {
        this(afterAFailure, afterAFailure, Duration.ZERO);
    }

    boolean givesUp(DeliveryQueue.Item refused, Instant now) {
        return giveUpAfter.isZero() || refused.queued().plus(giveUpAfter).isBefore(now);
    }
}
