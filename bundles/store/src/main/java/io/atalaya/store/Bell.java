package io.atalaya.store;

import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;

/** Wakes one worker when there is something new for it. A ring is remembered until it is heard. */
public final class Bell {
    private final BlockingQueue<Boolean> rung = new ArrayBlockingQueue<>(1);

    public void ring() {
        rung.offer(true);
    }

    public void await(Duration atMost) throws InterruptedException {
        rung.poll(atMost.toMillis(), TimeUnit.MILLISECONDS);
    }
}
