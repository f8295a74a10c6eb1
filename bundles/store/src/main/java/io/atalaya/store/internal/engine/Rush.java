package io.atalaya.store.internal.engine;

import java.util.concurrent.TimeUnit;

/**
 * Tells whether urgent writes come without a pause. It goes by the gaps between them and not by their rate, since a gateway that
 * has just started takes a backlog no faster than a warm one takes ordinary traffic. Times are of {@link System#nanoTime}.
 */
final class Rush {
    /** Each write excuses a gap that is longer than a carrier takes from one confirmation to its next message. */
    private static final long GAP_NANOS = TimeUnit.MICROSECONDS.toNanos(2500);
    /** What shorter gaps leave over adds up to this at most, so that a stumble in a backlog is no pause. */
    private static final long LONGEST_GAP_NANOS = TimeUnit.MILLISECONDS.toNanos(80);

    private int inHand;
    private long excusedNanos;
    private long lastEndNanos;

    synchronized void began(long now) {
        if (inHand == 0) {
            excusedNanos = nanosToPause(now);
        }
        inHand++;
    }

    synchronized void ended(long now) {
        inHand--;
        excusedNanos = Math.min(excusedNanos + GAP_NANOS, LONGEST_GAP_NANOS);
        lastEndNanos = now;
    }

    /** Returns the least time until the writes count as paused, which is 0 if they do. */
    synchronized long nanosToPause(long now) {
        if (inHand > 0) {
            return Math.max(excusedNanos, GAP_NANOS);
        }
        return excusedNanos == 0 ? 0 : Math.max(0, excusedNanos - (now - lastEndNanos));
    }
}
