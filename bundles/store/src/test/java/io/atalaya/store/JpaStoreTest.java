package io.atalaya.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Holding;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Terminal;
import jakarta.persistence.EntityManager;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JpaStoreTest {
    private static final Serial FIRST = new Serial("011000001");
    private static final Serial SECOND = new Serial("011000002");
    private static final Instant NOON = Instant.parse("2026-03-15T12:00:00Z");

    @TempDir
    Path folder;

    private JpaStore store;

    @BeforeEach
    void open() {
        store = JpaStore.open(folder.resolve("atalaya.db"));
        store.change(tables ->
                Stream.of(FIRST, SECOND).forEach(serial -> tables.terminals().save(Terminal.blank(serial, "any"))));
    }

    @AfterEach
    void close() {
        store.close();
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
    void theDatabaseItselfRefusesASecondCirOrAddressAndASharedCir() {
        bind(FIRST, new Identifier("cir", Identifier.Role.CREDENTIAL, "1"));
        bind(FIRST, Identifier.address("192.0.2.1"));
        bind(SECOND, Identifier.address("192.0.2.1"));

        assertThatThrownBy(() -> bind(FIRST, new Identifier("cir", Identifier.Role.CREDENTIAL, "2")))
                .hasMessageContaining("UNIQUE");
        assertThatThrownBy(() -> bind(FIRST, Identifier.address("192.0.2.2"))).hasMessageContaining("UNIQUE");
        assertThatThrownBy(() -> bind(SECOND, new Identifier("cir", Identifier.Role.CREDENTIAL, "1")))
                .hasMessageContaining("UNIQUE");
        assertThat(store.isWritable()).isTrue();
    }

    @Test
    void aFailingJobTakesNothingOfItsGroupWithIt() {
        CompletableFuture<Boolean> gate = new CompletableFuture<>();
        CompletableFuture<Boolean> blocker = store.submit(tables -> gate.join());
        AtomicInteger announcements = new AtomicInteger();
        List<CompletableFuture<Integer>> jobs = IntStream.range(0, 5)
                .mapToObj(number -> store.submit(tables -> {
                    tables.outbox().publish("topic", Map.of("number", number));
                    tables.afterCommit(announcements::incrementAndGet);
                    return 12 / (number - 2);
                }))
                .toList();
        gate.complete(true);

        assertThat(jobs.get(4).join()).isEqualTo(6);
        assertThat(blocker).isCompleted();
        assertThat(jobs).filteredOn(CompletableFuture::isCompletedExceptionally).containsExactly(jobs.get(2));
        assertThat(store.<Long>read(tables -> tables.outbox().count())).isEqualTo(4);
        assertThat(announcements).hasValue(4);
    }

    @Test
    void pagesNeitherSkipNorRepeatPositionsOfTheSameMinute() {
        List<UUID> ids = Stream.generate(UUID::randomUUID).limit(2500).toList();
        store.change(tables -> {
            long frame = tables.frames()
                    .add(
                            new Frame("any", "link", Source.LIVE, "peer", NOON, Bytes.EMPTY, Map.of()),
                            new Verdict(Map.of(), null, FIRST, null));
            for (int i = 0; i < ids.size(); i++) {
                Report report = Report.remembered(
                        new Fix(NOON.plusSeconds(i / 700 * 60L), null, null, null, null), Source.DUMP);
                tables.positions()
                        .add(FIRST.digits(), new Position(ids.get(i), FIRST, "any", null, report, NOON, frame));
            }
        });
        assertThat(Page.stream(store, 0, PositionTable.all(Selection.ALL)).map(Position::id))
                .isEqualTo(ids);
        assertThat(Page.stream(store, 3, PositionTable.all(Selection.of(FIRST))).map(Position::id))
                .isEqualTo(ids.subList(2497, 2500));
        assertThat(Page.stream(
                        store,
                        0,
                        PositionTable.all(new Selection(null, NOON.plusSeconds(60), NOON.plusSeconds(60), 0))))
                .hasSize(700);
    }

    @Test
    void aFailedWriteMakesTheStoreUnwritableUntilOneSucceeds() throws SQLException {
        try (Connection rival = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("atalaya.db"));
                Statement statement = rival.createStatement()) {
            statement.execute("begin exclusive");
            assertThatThrownBy(() -> bind(FIRST, Identifier.address("192.0.2.1")))
                    .isInstanceOf(RefusedException.class)
                    .hasMessageContaining("takes no writes");
            assertThat(store.isWritable()).isFalse();
        }
        await().until(store::isWritable);
    }

    private void bind(Serial terminal, Identifier identifier) {
        store.change(tables -> tables.bindings()
                .add(new Binding(0, terminal, Holding.of(identifier), Binding.State.ACTIVE, null, null, NOON)));
    }
}
