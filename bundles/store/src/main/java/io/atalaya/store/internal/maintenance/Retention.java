package io.atalaya.store.internal.maintenance;

import static java.time.ZoneOffset.UTC;

import io.atalaya.store.Schema;
import io.atalaya.store.internal.engine.JpaStore;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Applies the retention period at the start and then daily, in batches that leave the writer to live traffic in between. */
public final class Retention implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Retention.class);

    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "atalaya-retention"));
    private final JpaStore store;
    private final int years;
    private final Clock clock;

    /** @param years 0 keeps everything */
    public Retention(JpaStore store, int years, Clock clock) {
        this.store = store;
        this.years = years;
        this.clock = clock;
        daily("evidence", cutoff -> apply(store, cutoff));
    }

    /** Has a bundle remove its own expired rows too, and returns what ends that. */
    public Runnable include(Schema schema) {
        return daily("rows of " + schema.name(), cutoff -> schema.expire(store, cutoff));
    }

    private Runnable daily(String what, Consumer<Instant> removal) {
        if (years == 0) {
            return () -> {};
        }
        Future<?> task = thread.scheduleWithFixedDelay(
                () -> {
                    try {
                        removal.accept(
                                clock.instant().atOffset(UTC).minusYears(years).toInstant());
                    } catch (RuntimeException | LinkageError e) {
                        LOG.warn("Could not remove expired {}; trying again tomorrow", what, e);
                    }
                },
                0,
                1,
                TimeUnit.DAYS);
        return () -> task.cancel(true);
    }

    /** Removes the frames that came before {@code cutoff}, with their positions. */
    public static void apply(JpaStore store, Instant cutoff) {
        Expiry expiry;
        try (Connection connection = store.database().pool().getConnection()) {
            expiry = new Expiry(TableCatalog.of(connection), cutoff);
        } catch (SQLException e) {
            throw new PersistenceException(e);
        }
        Optional<Long> next = Optional.of(0L);
        while (next.isPresent() && !Thread.currentThread().isInterrupted()) {
            long after = next.get();
            next = store.writeGivingWay(tables -> expiry.removeSome(tables, after));
        }
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
