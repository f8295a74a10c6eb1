package io.atalaya.store.internal.engine;

import io.atalaya.api.Failures;
import io.atalaya.api.language.Sentence;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteOpenMode;

public final class Sqlite implements Engine {
    private static final int WARN_AT_TIMES = 8;
    private static final int WRITERS_CACHE_KILOBYTES = 24_000;

    private final Path file;
    private final long minFreeBytes;
    private @Nullable Object identity;

    public Sqlite(Path file, long minFreeBytes) {
        this.file = file;
        this.minFreeBytes = minFreeBytes;
    }

    public Path file() {
        return file;
    }

    @Override
    public Map<String, String> placeholders() {
        return Map.of(
                "key",
                "integer primary key",
                "unreusedKey",
                "integer primary key autoincrement",
                "bytes",
                "blob",
                "asJson",
                "",
                "indexOf",
                "instr",
                "beginMillis",
                "cast(round(1000 * unixepoch(",
                "endMillis",
                ", 'subsec')) as integer)");
    }

    @Override
    public DataSource readers() {
        return source(new SQLiteConfig());
    }

    @Override
    public Connection connectWriter() throws SQLException {
        SQLiteConfig config = new SQLiteConfig();
        config.setCacheSize(-WRITERS_CACHE_KILOBYTES);
        config.setGetGeneratedKeys(false);
        SQLiteConnection connection = (SQLiteConnection) source(config).getConnection();
        // Only the flag: the driver's own transactions would follow each commit with a second, empty one.
        connection.getConnectionConfig().setAutoCommit(false);
        return connection;
    }

    @Override
    public Connection connectToCopies(List<String> copied, List<String> empty) throws SQLException {
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(true);
        config.setGetGeneratedKeys(false);
        config.setTempStore(SQLiteConfig.TempStore.FILE);
        Connection connection = source(config).getConnection();
        try (Statements sql = new Statements(connection)) {
            connection.setAutoCommit(false);
            for (String table : Stream.concat(copied.stream(), empty.stream()).toList()) {
                // The table comes before its indexes, which then find the temporary one.
                sql.list(
                                "select sql from main.sqlite_schema where tbl_name = ? and sql is not null order by type desc",
                                ResultRow::text,
                                table)
                        .forEach(definition ->
                                sql.update(definition.replaceFirst("^CREATE TABLE", "create temp table")));
            }
            copied.forEach(table -> sql.update("insert into temp.%1$s select * from main.%1$s".formatted(table)));
            // A reader that stayed would keep the log from being emptied.
            connection.commit();
            return connection;
        } catch (SQLException | RuntimeException e) {
            connection.close();
            throw e;
        }
    }

    private DataSource source(SQLiteConfig config) {

        config.setJournalMode(SQLiteConfig.JournalMode.WAL);
        // In WAL mode only FULL syncs on every commit.
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        config.enforceForeignKeys(true);
        config.setBusyTimeout(5000);
        // The driver locks each connection itself.
        config.setOpenMode(SQLiteOpenMode.NOMUTEX);
        SQLiteDataSource source = new SQLiteDataSource(config) {
            /** Opening a file that has gone would put an empty one in its place. */
            @Override
            public Connection getConnection() throws SQLException {
                requireSameFile();
                return super.getConnection();
            }
        };
        source.setUrl("jdbc:sqlite:" + file);
        return source;
    }

    @Override
    public void begin(Statements writer) {
        // A transaction that reads first is refused the write lock at once, where one that asks at its start waits.
        writer.update("begin immediate");
    }

    @Override
    public void commit(Connection connection, Statements writer) {
        writer.update("commit");
    }

    /** Copies the database as of one moment. The log grows for as long as that takes. */
    public void snapshot(Path copy) throws SQLException {
        try (Connection connection = readers().getConnection();
                PreparedStatement vacuum = connection.prepareStatement("vacuum into ?")) {
            vacuum.setString(1, copy.toString());
            vacuum.execute();
        }
    }

    @Override
    public boolean isStorageFault(SQLException failure) {
        return failure.getErrorCode() != SQLiteErrorCode.SQLITE_CONSTRAINT.code;
    }

    @Override
    public boolean isShared() {
        return false;
    }

    @Override
    public void requireSound() {
        try {
            requireSameFile();
        } catch (SQLException e) {
            throw new PersistenceException(e);
        }
        if (freeBytes() < minFreeBytes) {
            throw new PersistenceException(Failures.keyed(
                    SQLException::new, Sentence.keyed("store.disk-full").with("megabytes", freeBytes() >> 20)));
        }
    }

    /** SQLite would go on writing to a file that was deleted, and lose it all on closing. */
    private synchronized void requireSameFile() throws SQLException {
        Object now;
        try {
            now = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
        } catch (IOException e) {
            now = null;
        }
        if (identity != null && !identity.equals(now)) {
            throw Failures.keyed(
                    SQLException::new, Sentence.keyed("store.file-replaced").with("file", file));
        }
        identity = now;
    }

    @Override
    public Optional<Sentence> warning() {
        long free = freeBytes();
        return free < WARN_AT_TIMES * minFreeBytes
                ? Optional.of(Sentence.keyed("store.disk-filling")
                        .with("free", free >> 20)
                        .with("limit", minFreeBytes >> 20))
                : Optional.empty();
    }

    private long freeBytes() {
        return file.toFile().getUsableSpace();
    }

    @Override
    public String toString() {
        return "SQLite";
    }
}
