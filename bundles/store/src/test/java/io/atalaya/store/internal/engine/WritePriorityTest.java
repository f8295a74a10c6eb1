package io.atalaya.store.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class WritePriorityTest {
    private final WritePriority priority = new WritePriority();

    @Test
    void workWaitsForNothingWhileNoFrameComes() {
        assertThat(CompletableFuture.runAsync(() -> priority.awaitPause(in(Duration.ofHours(1)))))
                .succeedsWithin(Duration.ofSeconds(10));
    }

    @Test
    void workWaitsWhileAFrameIsInHandAndNoLonger() {
        CompletableFuture<Boolean> frame = priority.take(new CompletableFuture<>());
        CompletableFuture<Void> work = CompletableFuture.runAsync(() -> priority.awaitPause(in(Duration.ofHours(1))));

        assertThat(work).failsWithin(Duration.ofMillis(100));
        frame.completeExceptionally(new IllegalStateException("A frame that failed is out of the way too"));

        assertThat(work).succeedsWithin(Duration.ofSeconds(10));
    }

    @Test
    void workIsNeverStarved() {
        CompletableFuture<Boolean> endless = priority.take(new CompletableFuture<>());

        assertThat(CompletableFuture.supplyAsync(() -> priority.giveWay(() -> "written")))
                .succeedsWithin(Duration.ofSeconds(10))
                .isEqualTo("written");
        assertThat(endless).isNotDone();
    }

    private static long in(Duration time) {
        return System.nanoTime() + time.toNanos();
    }
}
