package io.atalaya.store.internal.engine;

import java.util.concurrent.TimeUnit;

/**
 * Tells whether urgent writes come without a pause. It goes by the gaps between them and not by their rate, since a gateway that
 * has just started takes a backlog no faster than a warm one takes ordinary traffic. Times are of {@link System#nanoTime}. For one
 * thread at a time.
 */
final class BurstDetector {
    /** A burst has ended when no write comes for this long. It is more than a carrier takes from a confirmation to its next message. */
    private static final long GAP_NANOS = TimeUnit.MICROSECONDS.toNanos(2500);
    /** Writes that come sooner save up the difference, to this at most, so that one slow moment does not end a burst. */
    private static final long LONGEST_GAP_NANOS = TimeUnit.MILLISECONDS.toNanos(80);

    private int inHand;
    private long allowedGapNanos;
    private long lastEndNanos;

    void began(long now) {
        if (inHand == 0) {
            allowedGapNanos = nanosToPause(now);
        }
        inHand++;
    }

    void ended(long now) {
        inHand--;
        allowedGapNanos = Math.min(allowedGapNanos + GAP_NANOS, LONGEST_GAP_NANOS);
        lastEndNanos = now;
    }

    /** Returns the least time until the writes count as paused, which is 0 if they do. */
    long nanosToPause(long now) {
        if (inHand > 0) {
            return Math.max(allowedGapNanos, GAP_NANOS);
        }
        return allowedGapNanos == 0 ? 0 : Math.max(0, allowedGapNanos - (now - lastEndNanos));
    }
}
