package io.atalaya.store.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.sqlite.SQLiteDataSource;

@Timeout(120)
class CheckpointsTest {
    private static final int PAGE_BYTES = 4096;
    private static final int PAGES_TO_A_WRITE = 100;
    private static final int WRITES_TO_A_FULL_LOG = Checkpoints.FULL_LOG_PAGES / PAGES_TO_A_WRITE;

    @TempDir
    Path folder;

    private final CompletableFuture<Boolean> diskAnswers = new CompletableFuture<>();
    private Sqlite engine;
    private Connection connection;
    private Statements writer;
    private Checkpoints checkpoints;
    private final AtomicInteger writesToCopy = new AtomicInteger();
    private volatile int writesThatCopyQuickly = Integer.MAX_VALUE;
    private int written;

    @BeforeEach
    void open() throws SQLException {
        engine = new Sqlite(folder.resolve("atalaya.db"), 0);
        connection = engine.connectWriter();
        writer = new Statements(connection);
        writer.update("create table filler (number integer primary key, bytes blob)");
        SQLiteDataSource slowDisk = new SQLiteDataSource() {
            @Override
            public Connection getConnection() throws SQLException {
                diskAnswers.join();
                if (writesToCopy.getAndSet(0) > writesThatCopyQuickly) {
                    new CompletableFuture<Boolean>()
                            .completeOnTimeout(true, 200, TimeUnit.MILLISECONDS)
                            .join();
                }
                return engine.readers().getConnection();
            }
        };
        checkpoints = new Checkpoints(connection, writer, slowDisk, engine.file());
    }

    @AfterEach
    void close() throws SQLException {
        diskAnswers.complete(true);
        checkpoints.close();
        connection.close();
    }

    @Test
    void writesGoOnWhileTheCopyIsStuckAndThenTheLogStartsAnew() throws SQLException {
        write(3 * WRITES_TO_A_FULL_LOG);

        assertThat(pages().logged()).isGreaterThan(3L * Checkpoints.FULL_LOG_PAGES);
        assertThat(engine.file().toFile().length())
                .as("the writer copied nothing")
                .isLessThanOrEqualTo(PAGE_BYTES);

        diskAnswers.complete(true);
        writeUntilTheLogStartsAnew();

        assertThat(writer.first("select count(*) from filler", ResultRow::number))
                .contains((long) written);
        assertThat(writer.first("pragma integrity_check", ResultRow::text)).contains("ok");
    }

    @Test
    void aWriterThatOutrunsTheCopyIsSlowedUntilTheLogStartsAnew() throws SQLException {
        diskAnswers.complete(true);
        writesThatCopyQuickly = 2;
        write(WRITES_TO_A_FULL_LOG);

        writeUntilTheLogStartsAnew();

        assertThat(engine.file().toFile().length())
                .as("all but the last write was copied")
                .isGreaterThan((written - 1L) * PAGES_TO_A_WRITE * PAGE_BYTES);
    }

    @Test
    void aLogThatALongReaderHasLetGrowShrinksInSteps() throws SQLException {
        diskAnswers.complete(true);
        try (Connection reader = engine.readers().getConnection();
                Statements reading = new Statements(reader)) {
            reader.setAutoCommit(false);
            reading.list("select count(*) from filler", ResultRow::number);
            while (logBytes() < Checkpoints.LOG_BYTES_KEPT + 2 * Checkpoints.LOG_BYTES_FREED_AT_ONCE) {
                write(1);
            }
        }

        long longest = writeUntilTheLogStartsAnew();

        assertThat(longest - logBytes()).isEqualTo(Checkpoints.LOG_BYTES_FREED_AT_ONCE);
        while (logBytes() > Checkpoints.LOG_BYTES_KEPT) {
            write(1);
            pauseUntilAFullLogIsCopied();
        }
        assertThat(logBytes()).isEqualTo(Checkpoints.LOG_BYTES_KEPT);
    }

    /** A writer that never pauses can fill more of the file than is kept, each time before the log starts anew. */
    private void pauseUntilAFullLogIsCopied() {
        await().pollInSameThread()
                .pollDelay(Duration.ZERO)
                .atMost(Duration.ofMinutes(1))
                .until(() -> {
                    checkpoints.beforeWrite();
                    Checkpoints.Pages pages = pages();
                    return pages.logged() < Checkpoints.FULL_LOG_PAGES || pages.copied() == pages.logged();
                });
    }

    /** Never pauses. Returns the size of the log's file before the last write. */
    private long writeUntilTheLogStartsAnew() throws SQLException {
        long bytes;
        do {
            bytes = logBytes();
            write(1);
        } while (pages().logged() >= Checkpoints.FULL_LOG_PAGES);
        return bytes;
    }

    private void write(int times) throws SQLException {
        for (int time = 0; time < times; time++) {
            assertThat(written).as("writes, none of which has emptied the log").isLessThan(5000);
            checkpoints.beforeWrite();
            engine.begin(writer);
            writer.update("insert into filler values (?, zeroblob(?))", ++written, PAGES_TO_A_WRITE * PAGE_BYTES);
            engine.commit(connection, writer);
            writesToCopy.incrementAndGet();
        }
    }

    private Checkpoints.Pages pages() {
        return Checkpoints.Pages.of(writer);
    }

    private long logBytes() {
        return folder.resolve("atalaya.db-wal").toFile().length();
    }
}
