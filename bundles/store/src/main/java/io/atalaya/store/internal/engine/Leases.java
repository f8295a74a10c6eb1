package io.atalaya.store.internal.engine;

import io.atalaya.api.Failures;
import io.atalaya.api.config.Claims;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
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

    private static final int SILENCE_MILLIS = 3000;

    private final DataSource database;
    private final Set<Lease> open = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "atalaya-leases"));

    /** Its own, so that no reader can keep a lease from being renewed. */
    private @Nullable Connection connection;

    private volatile @Nullable String unreachable;

    Leases(DataSource database) {
        this.database = database;
    }

    @Override
    public Claim claim(String job) {
        Lease lease = new Lease(job);
        open.add(lease);
        return lease;
    }

    List<String> held() {
        return open.stream()
                .filter(Lease::isHeld)
                .map(lease -> lease.job)
                .sorted()
                .toList();
    }

    @Override
    public void close() {
        thread.shutdownNow();
        disconnect();
    }

    private synchronized boolean changesARow(String sql, String job, String holder) {
        try {
            if (connection == null) {
                connection = database.getConnection();
                connection.setNetworkTimeout(Runnable::run, SILENCE_MILLIS);
                connection.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
            }
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                statement.setString(1, job);
                statement.setString(2, holder);
                boolean changed = statement.executeUpdate() == 1;
                unreachable = null;
                return changed;
            }
        } catch (SQLException e) {
            LOG.debug("Could not reach the lease of {}", job, e);
            unreachable = "Stopped, since the database cannot say which node does this: " + Failures.describe(e);
            disconnect();
            return false;
        }
    }

    private synchronized void disconnect() {
        try (Connection unused = connection) {
            connection = null;
        } catch (SQLException e) {
            LOG.debug("The leases' connection did not close cleanly", e);
        }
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
            if (!closed && changesARow(TAKE, job, holder)) {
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
            open.remove(this);
            renewal.cancel(false);
            if (isHeld()) {
                trustedUntilNanos = System.nanoTime();
                changesARow("delete from lease where job = ? and holder = ?", job, holder);
            }
        }

        @Override
        public Optional<String> doubt() {
            return Optional.ofNullable(unreachable);
        }
    }
}
