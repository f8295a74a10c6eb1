package io.atalaya.store.internal.engine;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * Lets work that can wait step back while frames come without a pause, as in a carrier's backlog. Such work then gets a small
 * share of the writer's time between all of it, and otherwise as much as it wants.
 */
final class WritePriority {
    private static final long SHORTEST_NAP_NANOS = Duration.ofMillis(1).toNanos();

    /** For each moment that such work takes, it leaves this many to the rest. */
    private static final int SHARE_OF_THE_REST = 6;

    private static final long LONGEST_DEBT_NANOS = Duration.ofSeconds(1).toNanos();

    private final BurstDetector bursts = new BurstDetector();
    private final AtomicLong repaidNanos = new AtomicLong(System.nanoTime());

    /** Notes a write that others must give way to, until it is done. */
    @SuppressWarnings("FutureReturnValueIgnored") // The caller has the outcome.
    <T> CompletableFuture<T> take(CompletableFuture<T> write) {
        bursts.began(System.nanoTime());
        write.whenComplete((result, failure) -> bursts.ended(System.nanoTime()));
        return write;
    }

    /** Waits after the write, so that what it records is on disk at once. */
    <T> T giveWay(Supplier<T> write) {
        long began = System.nanoTime();
        T result = write.get();
        long now = System.nanoTime();
        long debt = SHARE_OF_THE_REST * (now - began);
        awaitPause(repaidNanos.updateAndGet(was -> now + Math.min(Math.max(0, was - now) + debt, LONGEST_DEBT_NANOS)));
        return result;
    }

    /** Returns true when the urgent writes pause, or false at a moment of {@link System#nanoTime}. */
    boolean awaitPause(long latestNanos) {
        for (long nap; (nap = bursts.nanosToPause(System.nanoTime())) > 0; ) {
            long left = latestNanos - System.nanoTime();
            if (left <= 0 || Thread.currentThread().isInterrupted()) {
                return false;
            }
            LockSupport.parkNanos(Math.min(left, Math.max(SHORTEST_NAP_NANOS, nap)));
        }
        repaidNanos.set(System.nanoTime());
        return true;
    }
}
