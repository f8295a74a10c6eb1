package io.atalaya.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.RefusedException;
import io.atalaya.api.carrier.Identifier;
import jakarta.persistence.EntityManager;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

class SqliteStoreTest extends StoreContract {
    @Override
    Engine emptyDatabase() {
        return new Sqlite(folder.resolve("atalaya.db"), 0);
    }

    @Test
    void everyCommitIsSynced() {
        try (EntityManager reader = store.readers().createEntityManager()) {
            assertThat(reader.createNativeQuery("pragma synchronous").getSingleResult())
                    .as("FULL")
                    .isEqualTo(2);
            assertThat(reader.createNativeQuery("pragma journal_mode").getSingleResult())
                    .isEqualTo("wal");
        }
    }

    @Test
    void aFailedWriteMakesTheStoreUnwritableUntilOneSucceeds() throws SQLException {
        try (java.sql.Connection rival = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("atalaya.db"));
                java.sql.Statement statement = rival.createStatement()) {
            statement.execute("begin exclusive");

            assertThatThrownBy(() -> bind(FIRST, Identifier.address("192.0.2.1")))
                    .isInstanceOf(RefusedException.class)
                    .hasMessageContaining("takes no writes");
            assertThat(store.isWritable()).isFalse();
        }
        await().until(store::isWritable);
    }

    @Test
    void aFileThatGoesIsNeitherWrittenToNorMadeAgain() throws IOException {
        Path file = folder.resolve("atalaya.db");
        Path away = Files.move(file, folder.resolve("away"));

        assertThatThrownBy(() -> bind(FIRST, Identifier.address("192.0.2.1")))
                .hasMessageContaining("removed or replaced");
        assertThat(file).doesNotExist();

        Files.move(away, file);
        await().until(store::isWritable);
    }

    @Test
    void aDamagedFileIsRefusedAndLeftAsItIs() throws IOException {
        Path damaged = Files.writeString(folder.resolve("damaged.db"), "not a database ".repeat(1000));

        assertThatThrownBy(() -> JpaStore.open(damaged)).hasStackTraceContaining("not a database");
        assertThat(damaged).hasContent("not a database ".repeat(1000));
    }
}
