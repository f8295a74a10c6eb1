package io.atalaya.store.internal.engine;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * Lets work that can wait step back while frames come without a pause, as in a carrier's backlog. Such work then gets a small
 * share of the writer's time between all of it, and otherwise as much as it wants.
 */
final class RightOfWay {
    /** Longer than a carrier takes from one confirmation to its next message. */
    private static final long PAUSE_NANOS = Duration.ofMillis(2).toNanos();

    private static final long LONGEST_NAP_NANOS = Duration.ofMillis(23).toNanos();

    /** For each moment that such work takes, it leaves this many to the rest. */
    private static final int SHARE_OF_THE_REST = 6;

    private static final long LONGEST_DEBT_NANOS = Duration.ofSeconds(1).toNanos();

    private final AtomicInteger urgent = new AtomicInteger();
    private final AtomicLong repaidNanos = new AtomicLong(System.nanoTime());
    private volatile long lastUrgentNanos = System.nanoTime() - PAUSE_NANOS;

    /** Notes a write that others must give way to, until it is done. */
    @SuppressWarnings("FutureReturnValueIgnored") // The caller has the outcome.
    <T> CompletableFuture<T> take(CompletableFuture<T> write) {
        urgent.incrementAndGet();
        write.whenComplete((result, failure) -> {
            lastUrgentNanos = System.nanoTime();
            urgent.decrementAndGet();
        });
        return write;
    }

    /** Waits after the write, so that what it records is on disk at once. */
    <T> T giveWay(Supplier<T> write) {
        long began = System.nanoTime();
        T result = write.get();
        long now = System.nanoTime();
        long owed = SHARE_OF_THE_REST * (now - began);
        awaitPause(repaidNanos.updateAndGet(repaid ->
                now + Math.min(Math.max(0, repaid - now) + owed, LONGEST_DEBT_NANOS)));
        return result;
    }

    /** Returns when the urgent writes pause, or at a moment of {@link System#nanoTime}. */
    void awaitPause(long latestNanos) {
        for (long nap = PAUSE_NANOS / 2; !isPaused(); nap = Math.min(nap * 3 / 2, LONGEST_NAP_NANOS)) {
            long left = latestNanos - System.nanoTime();
            if (left <= 0 || Thread.currentThread().isInterrupted()) {
                return;
            }
            LockSupport.parkNanos(Math.min(nap, left));
        }
        repaidNanos.set(System.nanoTime());
    }

    private boolean isPaused() {
        return urgent.get() == 0 && System.nanoTime() - lastUrgentNanos >= PAUSE_NANOS;
    }
}
