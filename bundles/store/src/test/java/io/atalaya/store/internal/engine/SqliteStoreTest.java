package io.atalaya.store.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.RefusedException;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.health.Tally;
import io.atalaya.api.register.Binding;
import io.atalaya.store.TestDatabase;
import io.atalaya.store.internal.table.PositionQueries;
import io.atalaya.store.internal.table.TrackWindows;
import io.atalaya.store.sql.ResultRow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Execution(ExecutionMode.CONCURRENT)
class SqliteStoreTest extends StoreContract {
    @Override
    JpaStore newStore() {
        return QuickDatabases.sqlite(folder.resolve("atalaya.db"));
    }

    @Override
    Engine emptyDatabase() {
        return TestDatabase.SQLITE.empty(folder);
    }

    @Test
    void everyCommitIsSynced() {
        asWriter(writer -> {
            assertThat(writer.first("pragma synchronous", ResultRow::number))
                    .as("FULL")
                    .contains(2L);
            assertThat(writer.first("pragma journal_mode", ResultRow::text)).contains("wal");
        });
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

        bind(FIRST, Identifier.address("192.0.2.2"));
        assertThat(store.read(tables -> tables.terminals().get(FIRST)).bindings())
                .extracting(Binding::identifier)
                .containsExactly(Identifier.address("192.0.2.2"));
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
    void itIsSeenToRecoverThoughWritesNeverPause() throws IOException {
        Path file = folder.resolve("atalaya.db");
        Path away = Files.move(file, folder.resolve("away"));
        await().until(() -> !store.isWritable());
        Files.move(away, file);

        await().atMost(Duration.ofSeconds(4)).until(() -> store.write(tables -> true) && store.isWritable());
    }

    @Test
    void aDamagedFileIsRefusedAndLeftAsItIs() throws IOException {
        Path damaged = Files.writeString(folder.resolve("damaged.db"), "not a database ".repeat(1000));

        assertThatThrownBy(() -> new JpaStore(new Sqlite(damaged, 0), new Tally()))
                .hasStackTraceContaining("not a database");
        assertThat(damaged).hasContent("not a database ".repeat(1000));
    }

    /** The index by time would serve too, and with years of history take minutes. */
    @Test
    void aTerminalsReportsAreFoundByItsOwnIndex() {
        asWriter(writer -> {
            assertThat(writer.list(
                            "explain query plan " + PositionQueries.LAST_HEARD + "(?, ?)", SqliteStoreTest::step))
                    .filteredOn(step -> step.contains(" position "))
                    .hasSize(6)
                    .allMatch(step -> step.matches(".*position_(once|wrong_clock) \\(reporter=\\?.*"));
            assertThat(writer.list("explain query plan " + TrackWindows.query(2), SqliteStoreTest::step))
                    .filteredOn(step -> step.contains(" position "))
                    .hasSize(4)
                    .allMatch(step -> step.contains("position_by_track (<expr>=?"));
            for (String query : List.of(PositionQueries.TRACK_BACKWARDS, PositionQueries.TRACK_FORWARDS)) {
                assertThat(writer.list("explain query plan " + query, SqliteStoreTest::step))
                        .noneMatch(step -> step.contains("TEMP B-TREE"))
                        .filteredOn(step -> step.contains("position"))
                        .satisfiesExactly(
                                step -> assertThat(step).contains("USING INDEX position_by_track"),
                                step -> assertThat(step).contains("SEARCH corrected_position", "(position_id=?)"),
                                step -> assertThat(step).contains("USING INDEX corrected_by_track (track=? AND moment"),
                                step -> assertThat(step).contains("SEARCH position USING INTEGER PRIMARY KEY"));
            }
        });
    }

    /** These are the shapes of the queries that Hibernate writes for listings and for the watch. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            frame where received >= 1 and received <= 2 order by received desc, id desc      | frame_by_time
            frame where terminal = 't' and received + 0 >= 1 and id > 1 order by id          | frame_by_terminal
            frame where reason is not null order by id desc                                  | frame_quarantined
            frame where reason is not null and concat(reason, '') = 'r' and id > 1 order by id | frame_quarantined
            forward where recipient = 'r' and id < 9 order by id desc                        | forward_by_recipient
            forward where recipient = 'r' and state = 's' and id > 1 and id <= 9 order by id | forward_queue
            alert where closed is null and id < 9 order by id desc                           | alert_open
            alert where closed is null and terminal between 'a' and 'b' order by terminal    | alert_open_by_terminal
            alert where closed is null and subject = 's' order by id                         | alert_open_by_subject
            alert where id / 16384 = 0 and opened >= 1 and opened <= 2                       | alert_by_time
            command where id / 16384 = 0 and requested >= 1 and requested <= 2               | command_by_time
            forward where recipient = 'r' and id / 16384 = 0 and fix_time >= 1              | forward_by_time
            forward where recipient = 'r' and terminal = 't' and id < 9 order by id desc     | forward_by_terminal
            alert where cfr = 'c' and id < 9 order by id desc                                | alert_by_vessel
            frame where reason = 'cir-mismatch' and received >= 1                            | frame_mismatched
            command where step_type = 'poll' and sent >= 1 and sent <= 2 order by sent, id   | command_by_sent
            command where requested_by = 'w' and requested >= 1 order by requested, id       | command_by_requester
            """)
    void whatGrowsForYearsIsNeitherWalkedNorSorted(String query, String index) {
        asWriter(writer -> assertThat(
                        writer.list("explain query plan select * from " + query + " limit 50", SqliteStoreTest::step))
                .singleElement()
                .asString()
                .contains("USING INDEX " + index));
    }

    private static String step(ResultRow plan) throws SQLException {
        for (int skipped = 0; skipped < 3; skipped++) {
            plan.number();
        }
        return plan.text();
    }
}
