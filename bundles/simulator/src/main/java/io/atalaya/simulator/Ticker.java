package io.atalaya.simulator;

import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Runs a simulation's step again and again on a thread of its own. */
public final class Ticker implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Ticker.class.getName());

    private final ScheduledExecutorService thread;

    @SuppressWarnings("FutureReturnValueIgnored") // The task ends with the thread.
    public Ticker(String name, Duration every, Runnable step) {
        thread = Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "atalaya-simulator-" + name));
        thread.scheduleWithFixedDelay(
                () -> {
                    try {
                        step.run();
                    } catch (RuntimeException e) {
                        LOG.log(System.Logger.Level.ERROR, "The simulated " + name + " failed a step", e);
                    }
                },
                0,
                every.toMillis(),
                TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        thread.shutdownNow();
        try {
            thread.awaitTermination(30, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
