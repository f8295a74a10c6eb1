package io.atalaya.store.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.config.Loopback;
import io.atalaya.api.config.RecordedTest;
import io.atalaya.store.TestDatabase;
import io.atalaya.store.internal.engine.Postgres;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreKindTest {
    @Test
    void itLogsInAndMakesNoTable(@TempDir Path folder) throws SQLException {
        Postgres empty = (Postgres) TestDatabase.POSTGRES.empty(folder);

        assertThat(RecordedTest.of(new StoreKind(), Map.of("url", empty.url(), "username", "postgres")))
                .last()
                .asString()
                .startsWith("login: Logged in to the database test");
        assertThat(RecordedTest.of(new StoreKind(), Map.of("url", empty.url(), "username", "nobody")))
                .last()
                .asString()
                .startsWith("login failed")
                .contains("nobody");
        try (Connection database = empty.readers().getConnection();
                ResultSet tables = database.getMetaData().getTables(null, "public", "%", null)) {
            assertThat(tables.next()).isFalse();
        }
    }

    @Test
    void aClosedServerIsNamedAndSqliteHasNone() throws IOException {
        String server = "127.0.0.1:" + Loopback.closedPort();

        assertThat(RecordedTest.of(
                        new StoreKind(), Map.of("url", "jdbc:postgresql://" + server + "/vms?password=secret")))
                .containsExactly("connect failed: Cannot reach " + server + ". The connection was refused.");
        assertThat(RecordedTest.of(new StoreKind(), Map.of())).isEmpty();
    }
}
