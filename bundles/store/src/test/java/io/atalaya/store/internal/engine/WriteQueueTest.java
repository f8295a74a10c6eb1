package io.atalaya.store.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class WriteQueueTest {
    private long nanos;
    private final WriteQueue<String> queue = new WriteQueue<>(() -> nanos);

    @Test
    void otherWorkWaitsForNothingWhileNoFrameComes() throws InterruptedException {
        for (String step : List.of("first", "second")) {
            queue.add(step, false);
            assertThat(write(20)).containsExactly(step);
        }
    }

    @Test
    void inABacklogFramesGoFirstAndOtherWorkGetsAQuarterOfTheTime() throws InterruptedException {
        queue.add("step", false);
        queue.add("frame", true);
        assertThat(write(20)).containsExactly("frame", "step");

        queue.add("next step", false);
        for (int millis = 0; millis < 60; millis++) {
            queue.add("frame", true);
            assertThat(write(1)).containsExactly("frame");
        }
        queue.add("frame", true);
        assertThat(write(20)).containsExactly("frame", "next step");
    }

    @Test
    void otherWorkGoesOnAsSoonAsTheFramesPause() throws InterruptedException {
        queue.add("frame", true);
        queue.add("step", false);
        write(50);
        queue.add("next step", false);
        assertThat(write(3)).isEmpty();
        assertThat(write(50)).containsExactly("next step");
    }

    @Test
    void aLongStepHoldsTheNextBackForAQuarterOfASecondAtMost() throws InterruptedException {
        queue.add("step", false);
        write(5000);
        queue.add("alarm", false);
        queue.add("frame", true);
        assertThat(write(250)).containsExactly("frame");
        queue.add("frame", true);
        assertThat(write(1)).containsExactly("frame", "alarm");
    }

    private List<String> write(long millis) throws InterruptedException {
        WriteQueue.Group<String> group = queue.take(Duration.ZERO);
        long taken = Duration.ofMillis(millis).toNanos();
        nanos += taken;
        queue.written(group, () -> taken);
        return group.all();
    }
}
