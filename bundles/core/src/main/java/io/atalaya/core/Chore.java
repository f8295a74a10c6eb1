package io.atalaya.core;

import io.atalaya.store.Bell;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Background work on a thread of its own, repeated for ever whatever it throws. */
public final class Chore implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Chore.class);

    private final Bell bell = new Bell();
    private final Thread thread;
    private volatile boolean closed;

    /** Starts work that says whether more is waiting; if none is, it rests until woken or until {@code rest} is over. */
    public Chore(String name, Duration rest, BooleanSupplier work) {
        thread = new Thread(() -> repeat(name, rest, work), "atalaya-" + name);
        thread.start();
    }

    public void wake() {
        bell.ring();
    }

    private void repeat(String name, Duration rest, BooleanSupplier work) {
        boolean failing = false;
        while (!closed) {
            boolean more = false;
            try {
                more = work.getAsBoolean();
                failing = false;
            } catch (RuntimeException e) {
                if (!failing) {
                    LOG.error("The {} failed, and will keep trying", name, e);
                }
                failing = true;
            }
            try {
                bell.await(more ? Duration.ZERO : rest);
            } catch (InterruptedException e) {
                return;
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        bell.ring();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
