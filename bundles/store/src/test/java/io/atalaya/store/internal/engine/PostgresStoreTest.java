package io.atalaya.store.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.Bytes;
import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Holding;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.config.Claims;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.health.Tally;
import io.atalaya.api.register.Binding;
import io.atalaya.store.FreezingProxy;
import io.atalaya.store.Store;
import io.atalaya.store.TestClock;
import io.atalaya.store.TestDatabase;
import io.atalaya.store.Verdict;
import io.atalaya.store.internal.maintenance.Transfer;
import io.atalaya.store.internal.table.PositionQueries;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.CONCURRENT)
class PostgresStoreTest extends StoreContract {
    @Override
    JpaStore newStore() {
        return QuickDatabases.postgres();
    }

    @Override
    Engine emptyDatabase() {
        return TestDatabase.POSTGRES.empty(folder);
    }

    @Test
    void commitsAreSyncedEvenWhereTheServersDefaultIsNot() {
        asWriter(writer -> assertThat(writer.first("show synchronous_commit", ResultRow::text))
                .contains("on"));
    }

    /** Left to itself, PostgreSQL would read all of a table that is as small as this one. */
    @Test
    void aBatchOfTerminalsIsJoinedToItsPositionsByIndex() {
        List<Serial> batch = Collections.nCopies(Statements.MOST_VALUES, FIRST);

        assertThat(store.<List<String>>read(tables -> tables.sql()
                        .list(
                                "explain " + PositionQueries.LAST_HEARD + Statements.oneOf(batch),
                                ResultRow::text,
                                batch)))
                .anyMatch(step -> step.contains("Nested Loop"))
                .noneMatch(step -> step.matches(".*(Hash|Merge) .*Join.*"));
    }

    @Test
    void evenIfTheUrlHasOptionsOfItsOwn() {
        store.close();
        store = new JpaStore(
                new Postgres(((Postgres) emptyDatabase()).url() + "?options=-c%20work_mem=5MB", "postgres", ""),
                new Tally());

        asWriter(writer -> assertThat(Stream.of("synchronous_commit", "work_mem")
                        .map(setting ->
                                writer.first("show " + setting, ResultRow::text).orElseThrow()))
                .containsExactly("on", "5MB"));
    }

    @Test
    void frozenConnectionsAreNoticedIn15SecondsAndAllWorksAgainIn30() throws Exception {
        String url = ((Postgres) emptyDatabase()).url();
        try (FreezingProxy proxy = new FreezingProxy(TestDatabase.postgresPort())) {
            store.close();
            store = new JpaStore(
                    new Postgres(url.replace(":" + TestDatabase.postgresPort(), ":" + proxy.port()), "postgres", ""),
                    new Tally());
            Claims.Claim job = store.claim("job");
            await().until(job::isHeld);

            long frozen = System.nanoTime();
            proxy.freeze();
            CompletableFuture<Long> reading = CompletableFuture.supplyAsync(
                    () -> store.read(tables -> tables.outbox().count()));
            await().atMost(Duration.ofSeconds(15)).until(() -> !store.isWritable() && !job.isHeld());
            assertThat(job.doubt()).hasValueSatisfying(why -> assertThat(why).contains("database"));

            proxy.passNewOnes();
            await().atMost(Duration.ofSeconds(30).minusNanos(System.nanoTime() - frozen))
                    .ignoreExceptions()
                    .until(() -> reading.isDone()
                            && job.isHeld()
                            && store.isWritable()
                            && store.<Long>read(tables -> tables.outbox().count()) == 0);
            assertThat(job.doubt()).isEmpty();
        }
    }

    @Test
    void workThatSwallowsAFailureOfJpaIsNotTakenForCommitted() {
        Identifier cir = new Identifier("cir", Identifier.Role.CREDENTIAL, "1");
        bind(FIRST, cir);
        Identifier other = new Identifier("cir", Identifier.Role.CREDENTIAL, "2");
        bind(SECOND, other);
        long id = store.read(tables -> tables.bindings().of(other).get(0).id());
        Binding taken = new Binding(id, SECOND, Holding.of(cir), Binding.State.ACTIVE, null, null, NOON);

        assertThatThrownBy(() -> store.change(
                        tables -> assertThatThrownBy(() -> tables.bindings().update(taken))))
                .hasMessage("The work went on after one of its statements had failed.");
    }

    @Test
    void twoNodesTakeTurnsToWriteAndOneHoldsEachJob() {
        try (JpaStore other = new JpaStore(store.database().engine(), new Tally())) {
            IntStream.range(0, 100)
                    .mapToObj(i -> (i % 2 == 0 ? store : other).submit(tables -> {
                        long count = tables.sql().number("select edition from register_edition");
                        return tables.sql().update("update register_edition set edition = ?", count + 1);
                    }))
                    .toList()
                    .forEach(CompletableFuture::join);
            assertThat(store.<Long>read(tables -> tables.sql().number("select edition from register_edition")))
                    .isEqualTo(100);

            Claims.Claim first = store.claim("job");
            await().until(first::isHeld);
            Claims.Claim second = other.claim("job");
            // Leases are tried in order, so the second has been refused by the time that a later one is granted.
            await().until(other.claim("another job")::isHeld);
            assertThat(second.isHeld()).isFalse();
            first.close();
            await().until(second::isHeld);
        }
    }

    @Test
    void aLeaseIsTakenOverWhenItHasStoppedChangingWhateverTheDatabasesClockSays() {
        TestClock clock = new TestClock();
        store.change(tables -> tables.sql()
                .update("insert into lease values ('alive', 'other', 1), ('dead', 'other', 9000000000000)"));
        try (Leases leases = new Leases(store.database().pool(), clock)) {
            Claims.Claim alive = leases.claim("alive");
            Claims.Claim dead = leases.claim("dead");
            await().until(leases.claim("tried after those")::isHeld);
            assertThat(leases.held()).containsExactly("tried after those");

            store.change(tables -> tables.sql().update("update lease set expires = 2 where job = 'alive'"));
            clock.pass(Duration.ofSeconds(15));
            await().until(dead::isHeld);
            assertThat(alive.isHeld()).isFalse();
        }
    }

    @Test
    void aNodeStandsByOnlyWhileItSeesAnotherRenew() {
        TestClock clock = new TestClock();
        store.change(tables -> tables.sql().update("insert into lease values ('job', 'other', 1)"));
        try (Leases leases = new Leases(store.database().pool(), clock)) {
            Claims.Claim job = leases.claim("job");
            await().until(leases.claim("tried after it")::isHeld);
            assertThat(job.doubt()).hasValueSatisfying(why -> assertThat(why).startsWith("No node is known"));

            store.change(tables -> tables.sql().update("update lease set expires = 2 where job = 'job'"));
            await().until(() -> job.doubt().isEmpty());

            clock.pass(Duration.ofSeconds(9));
            assertThat(job.doubt()).isPresent();
            assertThat(job.isHeld()).isFalse();
        }
    }

    @Test
    void aLeaseThatAFailoverPutsBackIsNotHeldByTwo() {
        TestClock clock = new TestClock();
        try (Leases leases = new Leases(store.database().pool(), clock)) {
            Claims.Claim job = leases.claim("job");
            await().until(job::isHeld);
            String holder = store.write(tables -> {
                String ours = tables.sql()
                        .first("select holder from lease", ResultRow::text)
                        .orElseThrow();
                tables.sql().update("update lease set holder = 'other'");
                return ours;
            });
            await().until(() -> !job.isHeld());

            // The other node still trusts the lease that the new primary knows nothing of.
            store.change(tables -> tables.sql().update("update lease set holder = ?", holder));
            awaitRenewal(leases);
            assertThat(job.isHeld()).isFalse();
        }
    }

    @Test
    void theTimeOfAnOutageDoesNotCountAgainstAHolder() {
        TestClock clock = new TestClock();
        store.change(tables -> tables.sql().update("insert into lease values ('job', 'other', 1)"));
        try (Leases leases = new Leases(store.database().pool(), clock)) {
            Claims.Claim job = leases.claim("job");
            await().until(leases.claim("tried after it")::isHeld);

            store.change(tables -> tables.sql().update("alter table lease rename to unreachable"));
            await().until(() -> job.doubt().orElse("").contains("the database cannot say"));
            clock.pass(Duration.ofSeconds(15));
            store.change(tables -> tables.sql().update("alter table unreachable rename to lease"));

            awaitRenewal(leases);
            assertThat(job.isHeld()).isFalse();
        }
    }

    /** Waits until the leases claimed so far have been tried again, and a later one twice. */
    private void awaitRenewal(Leases leases) {
        await().until(leases.claim("later")::isHeld);
        await().until(() ->
                store.read(tables -> tables.sql().number("select expires from lease where job = 'later'") > 0));
    }

    @Test
    void dataMovesToSqliteAndBackUnchanged() throws SQLException {
        keep(NOON);
        bind(FIRST, Identifier.address("192.0.2.1"));
        try (JpaStore file = new JpaStore(new Sqlite(folder.resolve("copy.db"), 0), new Tally());
                JpaStore back = new JpaStore(emptyDatabase(), new Tally())) {
            Transfer.copy(store.database().engine(), file.database().engine());
            Transfer.copy(file.database().engine(), back.database().engine());

            assertThat(contents(back)).isEqualTo(contents(file)).isEqualTo(contents(store));
            assertThat(back.<Long>write(tables ->
                            tables.frames().add(frame(NOON.plusSeconds(1)), new Verdict(Map.of(), null, null, null))))
                    .isEqualTo(2);
            assertThatThrownBy(() -> Transfer.copy(
                            file.database().engine(), back.database().engine()))
                    .hasMessageContaining("not empty");
        }
    }

    @Test
    void aMoveTakesEveryTableThatHoldsDataAlsoThoseOfBundlesThatAreAbsent() throws SQLException {
        keep(NOON);
        store.migrate(SchemaContract.readings(1));
        store.migrate(SchemaContract.schema("remarks", "V1__remarks.sql"));
        store.migrate(SchemaContract.readings(2));
        store.change(tables -> {
            tables.sql()
                    .update("insert into reading (id, frame, ok, raw, degrees) values (7, 1, true, ?, 1.5)", (Object)
                            new byte[] {0, 1});
            tables.sql().update("insert into a_remark (reading, words) values (7, 'Año')");
            tables.sql().update("update unit set name = 'kelvin'");
        });
        try (JpaStore file = new JpaStore(new Sqlite(folder.resolve("copy.db"), 0), new Tally());
                JpaStore back = new JpaStore(emptyDatabase(), new Tally())) {
            Set<String> copied = Transfer.copy(
                            store.database().engine(), file.database().engine())
                    .keySet();
            Transfer.copy(file.database().engine(), back.database().engine());

            assertThat(store.<List<String>>read(tables -> tables.sql()
                            .list(
                                    "select tablename::text from pg_tables where schemaname = 'public'",
                                    ResultRow::text)))
                    .filteredOn(table -> !copied.contains(table))
                    .containsExactlyInAnyOrder(
                            "flyway_schema_history",
                            "flyway_history_readings",
                            "flyway_history_remarks",
                            "schema_script",
                            "probe",
                            "lease",
                            "register_edition");
            back.migrate(SchemaContract.readings(2));
            assertThat(back.<List<String>>read(tables -> tables.sql()
                            .list(
                                    "select ok, raw, degrees, words, name from reading, a_remark, unit",
                                    row -> row.flag() + " "
                                            + Bytes.of(row.bytes()).hex() + " " + row.optionalReal() + " " + row.text()
                                            + " " + row.text())))
                    .containsExactly("true 0001 1.5 Año kelvin");
            assertThat(back.<Long>write(
                            tables -> tables.sql().insert("insert into reading (frame, ok) values (1, false)")))
                    .isEqualTo(8);
        }
    }

    @Test
    void aScriptThatNoBackupCouldTakeIsRefused() {
        assertThatThrownBy(() -> store.migrate(SchemaContract.schema("odd", "V1__postgres_only.sql")))
                .hasMessageStartingWith("Its scripts must run on SQLite too");

        assertThat(store.<Long>read(
                        tables -> tables.sql().number("select count(*) from pg_tables where tablename like '%odd'")))
                .isZero();
    }

    private static List<Object> contents(Store of) {
        return List.of(
                of.read(tables -> tables.terminals().all()),
                of.stream(0, tables -> tables.positions().all(Selection.ALL)).toList(),
                of.stream(0, tables -> tables.frames().all(Selection.ALL)).toList(),
                of.stream(0, tables -> tables.audit().all(Selection.ALL))
                        .map(link -> link.entry().get())
                        .toList());
    }

    @Test
    void anImportIsCheckedAgainIfAnotherNodeEditsTheRegisterMeanwhile() {
        store.register().applyWith(KIND, (tables, row, stored) -> ImportContract.add(tables, row));
        AtomicInteger checks = new AtomicInteger();
        try (JpaStore other = new JpaStore(store.database().engine(), new Tally())) {
            store.register().load(KIND, InstantSource.system(), rows -> {
                if (checks.incrementAndGet() == 1) {
                    other.register().edit(tables -> true);
                }
                return ImportContract.offer(3, rows);
            });
        }

        assertThat(checks).hasValue(2);
        assertThat(store.<Long>read(tables -> tables.terminals().count())).isEqualTo(5);
    }

    @Test
    void anotherNodeKnowsWhatAnImportChangesAndFinishesItAtItsMoment() {
        Serial changed = new Serial("050000002");
        try (JpaStore other = new JpaStore(store.database().engine(), new Tally())) {
            assertThatThrownBy(() -> store.register()
                            .load(KIND, InstantSource.fixed(STORED), rows -> ImportContract.offer(3, rows)))
                    .hasMessageStartingWith("An import is stored");
            assertThat(other.<Boolean>read(tables -> tables.imports().changes(changed)))
                    .isTrue();

            Set<Instant> moments = ConcurrentHashMap.newKeySet();
            other.register().applyWith(KIND, (tables, row, stored) -> moments.add(stored));
            other.register().finishImports();

            assertThat(moments).containsExactly(STORED);
            assertThat(store.<Boolean>read(tables -> tables.imports().changes(changed)))
                    .isFalse();
        }
    }
}
