package io.atalaya.store.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class RightOfWayTest {
    private final RightOfWay rightOfWay = new RightOfWay();

    @Test
    void workWaitsForNothingWhileNoFrameComes() {
        assertThat(CompletableFuture.runAsync(() -> rightOfWay.awaitPause(in(Duration.ofHours(1)))))
                .succeedsWithin(Duration.ofSeconds(10));
    }

    @Test
    void workWaitsWhileAFrameIsInHandAndNoLonger() {
        CompletableFuture<Boolean> frame = rightOfWay.take(new CompletableFuture<>());
        CompletableFuture<Void> work = CompletableFuture.runAsync(() -> rightOfWay.awaitPause(in(Duration.ofHours(1))));

        assertThat(work).failsWithin(Duration.ofMillis(100));
        frame.completeExceptionally(new IllegalStateException("A frame that failed is out of the way too"));

        assertThat(work).succeedsWithin(Duration.ofSeconds(10));
    }

    @Test
    void workIsNeverStarved() {
        CompletableFuture<Boolean> endless = rightOfWay.take(new CompletableFuture<>());

        assertThat(CompletableFuture.supplyAsync(() -> rightOfWay.giveWay(() -> "written")))
                .succeedsWithin(Duration.ofSeconds(10))
                .isEqualTo("written");
        assertThat(endless).isNotDone();
    }

    private static long in(Duration time) {
        return System.nanoTime() + time.toNanos();
    }
}
