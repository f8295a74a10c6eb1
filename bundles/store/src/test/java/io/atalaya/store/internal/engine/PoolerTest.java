package io.atalaya.store.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.Failures;
import io.atalaya.api.config.RecordedTest;
import io.atalaya.api.health.Tally;
import io.atalaya.store.PgBouncer;
import io.atalaya.store.TestDatabase;
import io.atalaya.store.internal.StoreKind;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A real PgBouncer, before a database whose defaults are the wrong ones. */
class PoolerTest {
    private final Postgres direct = TestDatabase.emptyPostgres();

    @TempDir
    Path folder;

    @Test
    void inSessionModeOurSettingsAreInForce() throws Exception {
        String database = direct.url().replaceFirst(".*/", "");
        run(direct, "alter database " + database + " set synchronous_commit = off");
        run(direct, "alter database " + database + " set default_transaction_isolation = serializable");
        try (PgBouncer pooler = pooler("pool_mode = session");
                JpaStore store = new JpaStore(through(pooler), new Tally());
                Connection copier = store.database().engine().readers().getConnection();
                Statements copying = new Statements(copier)) {
            assertThat(store.<List<String>>write(tables -> settingsOf(tables.sql())))
                    .containsExactly("on", "read committed", "9s", "15s");
            assertThat(store.<List<String>>read(tables -> settingsOf(tables.sql())))
                    .containsExactly("on", "repeatable read", "0", "0");
            assertThat(settingsOf(copying))
                    .as("of a move, a migration or a lease")
                    .containsExactly("on", "repeatable read", "0", "0");
            assertThat(partTest(pooler)).contains("through a pooler in session mode");
        }
    }

    @Test
    void nothingIsInheritedFromAConnectionThatThePoolerDidNotReset() throws Exception {
        run(direct, "create table vessel (id bigint); insert into vessel values (1)");
        try (PgBouncer pooler = pooler("server_reset_query =")) {
            Postgres engine = through(pooler);
            try (Connection copies = engine.connectToCopies(List.of(), List.of("vessel"))) {
                copies.rollback();
            }
            try (Connection writer = engine.connectWriter();
                    Statements sql = new Statements(writer)) {
                assertThat(sql.number("select count(*) from vessel")).isOne();
                assertThat(sql.first("show enable_seqscan", ResultRow::text)).contains("on");
                assertThat(settingsOf(sql)).containsExactly("on", "read committed", "9s", "15s");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "transaction, server_round_robin = 0",
        "transaction, server_round_robin = 1",
        "transaction, default_pool_size = 1",
        "transaction, ignore_startup_parameters = options",
        "statement, server_round_robin = 0"
    })
    void anotherModeIsRefusedByName(String mode, String setting) throws Exception {
        try (PgBouncer pooler = pooler("pool_mode = " + mode, setting)) {
            assertThatThrownBy(() -> Database.open(through(pooler)))
                    .extracting(Failures::describe)
                    .asString()
                    .contains("pool_mode = " + mode, "Set pool_mode = session");
            assertThat(partTest(pooler)).startsWith("login failed").contains("pool_mode = " + mode);
        }
    }

    @Test
    void aPoolThatIsTooSmallIsToldAsSuch() throws Exception {
        try (PgBouncer pooler = pooler("default_pool_size = 1")) {
            assertThat(partTest(pooler)).endsWith("Raise its pool_size.");
        }
        try (PgBouncer pooler = pooler("default_pool_size = 3")) {
            assertThatThrownBy(through(pooler)::requireRoom).hasMessageContaining("gave only 3 connections");
        }
        try (PgBouncer pooler = pooler("default_pool_size = 10")) {
            through(pooler).requireRoom();
        }
    }

    @Test
    void aWriterThatHasLostItsSettingsWritesNothing() throws SQLException {
        try (Connection writer = direct.connectWriter();
                Statements sql = new Statements(writer)) {
            // As a pooler does, if its mode is changed while we are connected.
            sql.update("reset all");

            assertThatThrownBy(() -> direct.begin(sql))
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContaining("lost its settings");
        }
    }

    private PgBouncer pooler(String... settings) throws IOException {
        return new PgBouncer(folder, TestDatabase.postgresPort(), settings);
    }

    private Postgres through(PgBouncer pooler) {
        return new Postgres(pooler.before(direct.url()), "postgres", "");
    }

    private String partTest(PgBouncer pooler) {
        List<String> steps =
                RecordedTest.of(new StoreKind(), Map.of("url", pooler.before(direct.url()), "username", "postgres"));
        return steps.get(steps.size() - 1);
    }

    private static void run(Postgres database, String statement) throws SQLException {
        try (Connection connection = DriverManager.getConnection(database.url(), "postgres", "");
                Statement sql = connection.createStatement()) {
            sql.execute(statement);
        }
    }

    private static List<String> settingsOf(Statements sql) {
        return Stream.of(
                        "synchronous_commit",
                        "transaction_isolation",
                        "lock_timeout",
                        "idle_in_transaction_session_timeout")
                .map(setting -> sql.first("show " + setting, ResultRow::text).orElseThrow())
                .toList();
    }
}
