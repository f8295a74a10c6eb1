package io.atalaya.store;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteLimits;

/** Opens other people's SQLite files, such as GeoPackages, with the driver that this bundle already holds. */
public final class SqliteFiles {
    private SqliteFiles() {}

    /** The file is never written, nothing in it is run, and a value of more than {@code maxBytes} is an error. */
    public static Connection open(Path file, int maxBytes) throws SQLException {
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(true);
        config.setOpenMode(org.sqlite.SQLiteOpenMode.OPEN_URI);
        SQLiteConnection connection = (SQLiteConnection)
                config.createConnection("jdbc:sqlite:" + file.toUri().toASCIIString() + "?immutable=1");
        try (Statement statement = connection.createStatement()) {
            connection.setLimit(SQLiteLimits.SQLITE_LIMIT_LENGTH, maxBytes);
            statement.execute("pragma trusted_schema = off");
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }
}
