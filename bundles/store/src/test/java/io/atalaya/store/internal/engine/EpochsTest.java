package io.atalaya.store.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.access.AuditEntry;
import io.atalaya.api.health.Tally;
import io.atalaya.store.Epoch;
import io.atalaya.store.Restored;
import io.atalaya.store.Schema;
import io.atalaya.store.TestClock;
import io.atalaya.store.TestDatabase;
import io.atalaya.store.Verdict;
import io.atalaya.store.internal.maintenance.Transfer;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A restore, made here by putting an earlier copy of the database in the place of the one in use. */
class EpochsTest {
    private static final List<String> NUMBERED = List.of("frame", "audit", "outbox", "reading");

    private final TestClock clock = new TestClock();
    private final Tally tally = new Tally("commits");

    @TempDir
    Path folder;

    private JpaStore store;
    private int frames;

    @AfterEach
    void close() {
        store.close();
    }

    @ParameterizedTest
    @EnumSource
    void noIdIsUsedAgainThoughOneCopyComesBackTwiceAndTheClockIsWrong(TestDatabase kind) throws Exception {
        open(empty(kind));
        List<Long> seen = new ArrayList<>(addRows());
        Engine copy = copyOfTheClosed(store.database().engine());
        open(store.database().engine());
        assertThat(epoch()).as("after a plain restart").isEqualTo(Epoch.FIRST);
        seen.addAll(addRows());

        for (Duration step : List.of(Duration.ofDays(1), Duration.ofDays(-4000))) {
            clock.step(step);
            open(copyOfTheClosed(copy));
            List<Long> ids = addRows();
            assertThat(ids).allMatch(id -> id > Collections.max(seen));
            seen.addAll(ids);
        }

        Epoch epoch = epoch();
        store.close();
        open(store.database().engine());
        assertThat(epoch()).as("after another restart").isEqualTo(epoch);
        assertThat(epoch.counter("readings", "rows")).isEqualTo(2);
    }

    @ParameterizedTest
    @EnumSource
    void aMarkedCopyBeginsAnEpochOnAnyMachineAndTheTrailNamesWhatIsMissing(TestDatabase kind) throws Exception {
        open(empty(kind));
        addRows();
        Instant last = store.read(tables -> tables.sql().first("select written from audit", ResultRow::time))
                .orElseThrow();
        store.close();
        Instant now = clock.step(Duration.between(clock.instant(), last).plusDays(7));
        try (Connection connection = store.database().engine().readers().getConnection();
                Statements sql = new Statements(connection)) {
            Restored.mark(sql, "monday.zip", now);
        }
        // A start under a slow clock must not shorten the period.
        clock.step(Duration.ofDays(-9));

        store = new JpaStore(store.database().engine(), tally, folder.resolve("elsewhere"), clock);

        assertThat(epoch().floor())
                .isCloseTo(
                        Duration.between(Instant.parse("2026-01-01T00:00:00Z"), now)
                                .toMillis(),
                        within(1000L));
        assertThat(epoch().commandFloor() % 65_535).isBetween(16_384L, 49_151L);
        AuditEntry entry = store.read(tables -> tables.audit().soundEntry(epoch().floor() + 1))
                .orElseThrow();
        assertThat(entry).extracting(AuditEntry::action, AuditEntry::subject).containsExactly("restore", "monday.zip");
        assertThat(entry.to()).containsEntry("missingFrom", last.toString()).containsEntry("missingTo", now.toString());

        store.migrate(SchemaContract.schema("tallies", "V1__tallies.sql"));
        assertThat(store.<Long>write(tables -> tables.sql().insert("insert into tally (words) values ('')")))
                .as("in a table that was made afterwards")
                .isEqualTo(epoch().floor() + 1);
    }

    @Test
    void anEpochOutlivesAMoveEitherWayAndAMoveBeginsNone() throws Exception {
        open(empty(TestDatabase.SQLITE));
        addRows();
        store.change(tables -> Restored.mark(tables.sql(), "monday.zip", clock.instant()));
        await().until(() -> epoch().floor() > 0);
        Epoch epoch = epoch();
        assertThat(store.<List<String>>read(tables -> tables.sql().list("pragma integrity_check", ResultRow::text)))
                .containsExactly("ok");

        for (TestDatabase kind : List.of(TestDatabase.POSTGRES, TestDatabase.SQLITE)) {
            store.close();
            try (Database source = Database.open(store.database().engine());
                    Database target = Database.open(kind.empty(folder))) {
                Transfer.copy(source.engine(), target.engine());
                open(target.engine());
            }
            assertThat(epoch()).isEqualTo(epoch);
            assertThat(addRows()).allMatch(id -> id > epoch.floor());
        }
    }

    @Test
    void aServerThatComesBackBehindIsNoticedBeforeTheFirstWrite() throws Exception {
        open(empty(TestDatabase.POSTGRES));
        addRows();
        await().until(() ->
                Files.exists(folder.resolve("high-water")) && highWaterFiles().size() == 1);

        try (Connection connection = store.database().engine().readers().getConnection();
                Statements sql = new Statements(connection)) {
            sql.list("""
                    with behind as (delete from pulse) select pg_terminate_backend(pid, 5000) from pg_stat_activity
                    where datname = current_database() and pid <> pg_backend_pid()""", ResultRow::flag);
        }

        assertThat(await().ignoreExceptions().until(this::addRows, ids -> true)).allMatch(id -> id > 1_000_000);
    }

    @Test
    void anotherDatabaseIsNoRestoreAndAFileThatCannotBeReadStopsWrites() throws Exception {
        open(empty(TestDatabase.SQLITE));
        addRows();
        store.close();
        open(empty(TestDatabase.SQLITE));
        assertThat(addRows()).containsOnly(1L);
        store.close();
        assertThat(highWaterFiles()).hasSize(2);
        for (Path file : highWaterFiles()) {
            Files.writeString(file, "");
        }

        store = new JpaStore(store.database().engine(), tally, folder.resolve("high-water"), clock);

        assertThat(store.failure().orElseThrow().detail()).contains("high-water", "cannot be read");
        assertThatThrownBy(this::addRows).hasMessageContaining("cannot be read");
        for (Path file : highWaterFiles()) {
            Files.delete(file);
        }
        await().until(store::isWritable);
    }

    private Engine empty(TestDatabase kind) {
        try (JpaStore made = kind.open(folder, SchemaContract.readings(1))) {
            return made.database().engine();
        }
    }

    private void open(Engine engine) {
        store = new JpaStore(engine, tally, folder.resolve("high-water"), clock);
        store.migrate(new Counting());
    }

    private static final class Counting implements Schema {
        @Override
        public String name() {
            return "readings";
        }

        @Override
        public List<String> scripts() {
            return SchemaContract.readings(1).scripts();
        }

        @Override
        public Optional<String> countersQuery() {
            return Optional.of("select 'rows', count(*) from reading");
        }
    }

    private Engine copyOfTheClosed(Engine engine) throws IOException {
        store.close();
        return engine instanceof Sqlite sqlite
                ? new Sqlite(Files.copy(sqlite.file(), folder.resolve(UUID.randomUUID() + ".db")), 0)
                : TestDatabase.copyOf((Postgres) engine);
    }

    private List<Path> highWaterFiles() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("high-water"))) {
            return files.filter(file -> file.toString().endsWith(".json")).toList();
        }
    }

    private Epoch epoch() {
        return store.read(tables -> Epoch.current(tables.sql()));
    }

    /** Returns the id of a new row in each of several tables. */
    private List<Long> addRows() {
        Instant received = StoreContract.NOON.plusSeconds(++frames);
        return store.write(tables -> {
            tables.frames().add(StoreContract.frame(received), new Verdict(Map.of(), null, null, null));
            tables.audit().record("test", received.toString(), Map.of(), Map.of("made", true));
            tables.outbox().publish("topic", Map.of());
            tables.sql().update("insert into reading (ok) values (true)");
            return NUMBERED.stream()
                    .map(table -> tables.sql().number("select max(id) from " + table))
                    .toList();
        });
    }
}
