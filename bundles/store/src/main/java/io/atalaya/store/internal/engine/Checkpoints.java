package io.atalaya.store.internal.engine;

import io.atalaya.api.health.RepeatedError;
import io.atalaya.store.sql.Statements;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;

/**
 * Copies SQLite's write-ahead log into the database on a thread of its own. Left to SQLite the writer would, and every frame would
 * wait for the scattered pages to reach the disk.
 *
 * <p>SQLite syncs the copied pages, and starts the log anew, only after a round of copying during which nothing was committed. So
 * the writer waits a little for each round, and twice as long for the next. Each leaves less to do, until one fits. A writer
 * that outruns the copy leaves no less. So once the longest wait has been too short, it comes before every write.
 */
final class Checkpoints implements AutoCloseable {
    /** A longer log copies each busy page fewer times. */
    static final int FULL_LOG_PAGES = 4000;

    private static final long LOOK_EVERY_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
    private static final long SHORTEST_WAIT_MILLIS = 2;
    private static final long LONGEST_WAIT_MILLIS = 128;

    /** A file that must grow is slower to sync. */
    static final long LOG_BYTES_KEPT = 64 << 20;
    /** The writer cuts the file back, and a disk that is told of freed blocks serves no commit meanwhile. */
    static final long LOG_BYTES_FREED_AT_ONCE = 8 << 20;

    private final Connection writer;
    private final Statements writersStatements;
    private final DataSource pool;
    private final Path log;
    private final ExecutorService thread =
            Executors.newSingleThreadExecutor(task -> new Thread(task, "atalaya-store-checkpoint"));
    private final RepeatedError failure = new RepeatedError(Checkpoints.class);
    private CountDownLatch round = new CountDownLatch(0);
    private long waitMillis = SHORTEST_WAIT_MILLIS;
    private boolean outrunning;
    private long nextLookNanos = System.nanoTime();

    record Pages(long logged, long copied) {
        static Pages of(Statements writer) {
            return writer.first("pragma wal_checkpoint(noop)", row -> {
                        row.skip(1);
                        return new Pages(row.number(), row.number());
                    })
                    .orElseThrow();
        }
    }

    Checkpoints(Connection writer, Statements writersStatements, DataSource pool, Path database) throws SQLException {
        this.writer = writer;
        this.writersStatements = writersStatements;
        this.pool = pool;
        log = Path.of(database + "-wal");
        run(writer, "pragma wal_autocheckpoint = 0");
    }

    /** For the writer's thread, between transactions. */
    void beforeWrite() throws SQLException {
        if (round.getCount() == 0 && System.nanoTime() - nextLookNanos >= 0) {
            copyIfFull();
        } else if (outrunning) {
            awaitRound(LONGEST_WAIT_MILLIS);
        }
    }

    private void copyIfFull() throws SQLException {
        Pages pages = Pages.of(writersStatements);
        if (pages.logged < FULL_LOG_PAGES) {
            waitMillis = SHORTEST_WAIT_MILLIS;
            outrunning = false;
            nextLookNanos = System.nanoTime() + LOOK_EVERY_NANOS;
        } else if (pages.copied < pages.logged) {
            long kept = Math.max(LOG_BYTES_KEPT, log.toFile().length() - LOG_BYTES_FREED_AT_ONCE);
            run(writer, "pragma journal_size_limit = " + kept);
            CountDownLatch done = new CountDownLatch(1);
            thread.execute(() -> copy(done));
            round = done;
            if (!awaitRound(waitMillis)) {
                outrunning = waitMillis == LONGEST_WAIT_MILLIS;
                waitMillis = Math.min(2 * waitMillis, LONGEST_WAIT_MILLIS);
            }
        }
    }

    private void copy(CountDownLatch done) {
        try (Connection connection = pool.getConnection()) {
            run(connection, "pragma wal_checkpoint(passive)");
            failure.ended();
        } catch (SQLException e) {
            failure.failed("The log could not be copied into the database, and grows", e);
        } finally {
            done.countDown();
        }
    }

    private boolean awaitRound(long millis) {
        try {
            return round.await(millis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private static void run(Connection connection, String pragma) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(pragma);
        }
    }

    @Override
    public void close() {
        awaitRound(Long.MAX_VALUE);
        thread.shutdown();
    }
}
