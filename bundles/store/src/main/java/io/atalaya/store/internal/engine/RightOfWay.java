package io.atalaya.store.internal.engine;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * Lets work that can wait step back while frames come without a pause, as in a carrier's backlog. Such work then gets a small
 * share of the writer's time between all of it, and otherwise as much as it wants.
 */
final class RightOfWay {
    /** Each urgent write keeps the way for longer than a carrier takes from one confirmation to its next message. */
    private static final long KEPT_NANOS = TimeUnit.MICROSECONDS.toNanos(2500);
    /** Those times add up to this at most, so that a stumble in a backlog is no pause. */
    private static final long MOST_KEPT_NANOS = Duration.ofMillis(80).toNanos();

    private static final long SHORTEST_NAP_NANOS = Duration.ofMillis(1).toNanos();

    /** For each moment that such work takes, it leaves this many to the rest. */
    private static final int SHARE_OF_THE_REST = 6;

    private static final long LONGEST_DEBT_NANOS = Duration.ofSeconds(1).toNanos();

    private final AtomicInteger urgent = new AtomicInteger();
    private final AtomicLong repaidNanos = new AtomicLong(System.nanoTime());
    private final AtomicLong freeNanos = new AtomicLong(System.nanoTime());

    /** Notes a write that others must give way to, until it is done. */
    @SuppressWarnings("FutureReturnValueIgnored") // The caller has the outcome.
    <T> CompletableFuture<T> take(CompletableFuture<T> write) {
        urgent.incrementAndGet();
        write.whenComplete((result, failure) -> {
            extend(freeNanos, KEPT_NANOS, MOST_KEPT_NANOS);
            urgent.decrementAndGet();
        });
        return write;
    }

    /** Waits after the write, so that what it records is on disk at once. */
    <T> T giveWay(Supplier<T> write) {
        long began = System.nanoTime();
        T result = write.get();
        awaitPause(extend(repaidNanos, SHARE_OF_THE_REST * (System.nanoTime() - began), LONGEST_DEBT_NANOS));
        return result;
    }

    /** Returns true when the urgent writes pause, or false at a moment of {@link System#nanoTime}. */
    boolean awaitPause(long latestNanos) {
        while (!isPaused()) {
            long left = latestNanos - System.nanoTime();
            if (left <= 0 || Thread.currentThread().isInterrupted()) {
                return false;
            }
            LockSupport.parkNanos(Math.min(left, Math.max(SHORTEST_NAP_NANOS, freeNanos.get() - System.nanoTime())));
        }
        repaidNanos.set(System.nanoTime());
        return true;
    }

    private boolean isPaused() {
        return urgent.get() == 0 && System.nanoTime() - freeNanos.get() >= 0;
    }

    /** Puts a moment off, from now if it is past, and to no more than {@code most} from now. */
    private static long extend(AtomicLong moment, long by, long most) {
        long now = System.nanoTime();
        return moment.updateAndGet(was -> now + Math.min(Math.max(0, was - now) + by, most));
    }
}
