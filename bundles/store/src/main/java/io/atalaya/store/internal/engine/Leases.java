package io.atalaya.store.internal.engine;

import io.atalaya.api.config.Claims;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Claims as rows that expire by the database's clock. A node stops trusting its own lease well before another may take
 * it, which leaves time for the step in hand to end.
 */
final class Leases implements Claims, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Leases.class);
    private static final Duration RENEW_EVERY = Duration.ofSeconds(2);
    private static final Duration TRUSTED = Duration.ofSeconds(8);
    private static final Duration GRANTED = Duration.ofSeconds(15);
    private static final String TAKE = """
            insert into lease (job, holder, expires) values (?, ?, extract(epoch from now()) * 1000 + %d)
            on conflict (job) do update set holder = excluded.holder, expires = excluded.expires
            where lease.holder = excluded.holder or lease.expires < extract(epoch from now()) * 1000""".formatted(GRANTED.toMillis());

    private final DataSource database;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "atalaya-leases"));

    Leases(DataSource database) {
        this.database = database;
    }

    @Override
    public Claim claim(String job) {
        return new Lease(job);
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }

    private final class Lease implements Claim {
        private final String job;
        private final String holder = UUID.randomUUID().toString();
        private final Future<?> renewal;
        private volatile long trustedUntilNanos = System.nanoTime();
        private boolean closed;

        Lease(String job) {
            this.job = job;
            renewal = thread.scheduleWithFixedDelay(this::renew, 0, RENEW_EVERY.toMillis(), TimeUnit.MILLISECONDS);
        }

        private synchronized void renew() {
            long asked = System.nanoTime();
            if (!closed && changesARow(TAKE)) {
                trustedUntilNanos = asked + TRUSTED.toNanos();
            }
        }

        @Override
        public boolean isHeld() {
            return trustedUntilNanos - System.nanoTime() > 0;
        }

        @Override
        public synchronized void close() {
            closed = true;
            renewal.cancel(false);
            if (isHeld()) {
                trustedUntilNanos = System.nanoTime();
                changesARow("delete from lease where job = ? and holder = ?");
            }
        }

        private boolean changesARow(String sql) {
            try (Connection connection = database.getConnection();
                    PreparedStatement statement = connection.prepareStatement(sql)) {
                statement.setString(1, job);
                statement.setString(2, holder);
                return statement.executeUpdate() == 1;
            } catch (SQLException e) {
                LOG.debug("Could not reach the lease of {}", job, e);
                return false;
            }
        }
    }
}
