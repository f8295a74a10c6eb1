package io.atalaya.store.internal.maintenance;

import static java.time.ZoneOffset.UTC;

import io.atalaya.store.Store;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Applies the retention period at the start and then daily, in batches that leave the writer to live traffic in between. */
public final class Retention implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Retention.class);

    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "atalaya-retention"));

    /** @param years 0 keeps everything */
    @SuppressWarnings("FutureReturnValueIgnored") // The task ends with the thread.
    public Retention(Store store, int years, Clock clock) {
        if (years > 0) {
            thread.scheduleWithFixedDelay(
                    () -> apply(
                            store,
                            clock.instant().atOffset(UTC).minusYears(years).toInstant()),
                    0,
                    1,
                    TimeUnit.DAYS);
        }
    }

    public static void apply(Store store, Instant cutoff) {
        try {
            int removed;
            do {
                removed = store.writeGivingWay(tables -> Expiry.of(tables).removeBefore(cutoff)
                        + Expiry.of(tables).removeReplies(cutoff));
            } while (removed > 0 && !Thread.currentThread().isInterrupted());
            removeForwarded(store, cutoff);
        } catch (RuntimeException e) {
            LOG.warn("Could not remove expired evidence; trying again tomorrow", e);
        }
    }

    private static void removeForwarded(Store store, Instant cutoff) {
        long last = 0;
        while (!Thread.currentThread().isInterrupted()) {
            long after = last;
            List<Long> ids = store.read(tables -> Expiry.of(tables).forwardedBefore(cutoff, after));
            if (ids.isEmpty()) {
                return;
            }
            store.changeGivingWay(tables -> Expiry.of(tables).removeForwarded(ids, cutoff));
            last = ids.get(ids.size() - 1);
        }
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
