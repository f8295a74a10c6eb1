package io.atalaya.store;

import io.atalaya.api.config.Claims;
import jakarta.persistence.EntityManagerFactory;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Function;

/** Runs work against the database. Safe to call from any thread. */
public interface Store extends Claims {
    /** Runs reads that see one moment, and never wait for a write. */
    <T> T read(Function<Tables, T> work);

    /**
     * Queues work for the one writer, which commits all that is waiting with a single sync. The future completes after
     * that sync. Work that throws changes nothing, and may make its neighbours run again: so it must have no effect
     * outside the tables, except through {@link Tables#afterCommit}, and must never wait on a network.
     */
    <T> CompletableFuture<T> submit(Function<Tables, T> work);

    /** As {@link #submit}, and waits. */
    default <T> T write(Function<Tables, T> work) {
        try {
            return submit(work).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** As {@link #write}, for work with no result. */
    default void change(Consumer<Tables> work) {
        write(tables -> {
            work.accept(tables);
            return true;
        });
    }

    /** False from a failed write until one succeeds again. */
    boolean isWritable();

    /** For reading through Camel JPA. Writes go through {@link #submit}. */
    EntityManagerFactory readers();

    /** Rung after each commit that adds to the outbox. */
    Bell outboxBell();
}
