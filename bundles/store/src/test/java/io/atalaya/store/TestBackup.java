package io.atalaya.store;

import io.atalaya.store.internal.engine.Sqlite;
import io.atalaya.store.sql.Statements;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Instant;

/** A backup of the SQLite file that a {@link TestStore} has in a folder. */
public record TestBackup(Path folder) {
    public static TestBackup take(Path folder) throws SQLException {
        new Sqlite(folder.resolve("atalaya.db"), 0).snapshot(folder.resolve("backup.db"));
        try (Connection copy = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("backup.db"));
                Statements sql = new Statements(copy)) {
            Restored.mark(sql, "a test's backup", Instant.EPOCH);
        }
        return new TestBackup(folder);
    }

    /** The store must be closed. */
    public void restore() throws IOException {
        Files.copy(folder.resolve("backup.db"), folder.resolve("atalaya.db"), StandardCopyOption.REPLACE_EXISTING);
    }
}
