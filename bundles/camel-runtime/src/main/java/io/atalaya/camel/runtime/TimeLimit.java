package io.atalaya.camel.runtime;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Interrupts the thread that made it, unless it is ended in time. A socket's own timeout never comes while the peer keeps talking. */
final class TimeLimit {
    private final Thread thread = Thread.currentThread();
    private final CompletableFuture<Boolean> timer = new CompletableFuture<>();
    private boolean ended;
    private boolean exceeded;

    TimeLimit(Duration limit) {
        CompletableFuture<?> unused = timer.completeOnTimeout(true, limit.toMillis(), TimeUnit.MILLISECONDS)
                .thenRun(this::interrupt);
    }

    private synchronized void interrupt() {
        if (!ended) {
            exceeded = true;
            thread.interrupt();
        }
    }

    /** Takes its interrupt back, and tells whether the time had run out. Call it on the same thread. */
    synchronized boolean end() {
        if (!ended && exceeded) {
            Thread.interrupted();
        }
        ended = true;
        timer.complete(false);
        return exceeded;
    }
}
