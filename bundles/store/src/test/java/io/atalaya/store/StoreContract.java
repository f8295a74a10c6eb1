package io.atalaya.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Holding;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.carrier.Refusal;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.StoredFrame;
import io.atalaya.api.health.Tally;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Terminal;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the store does on either database. */
abstract class StoreContract {
    static final Serial FIRST = new Serial("011000001");
    static final Serial SECOND = new Serial("011000002");
    static final Instant NOON = Instant.parse("2026-03-15T12:00:00Z");

    @TempDir
    Path folder;

    JpaStore store;

    abstract Engine emptyDatabase() throws SQLException;

    @BeforeEach
    void open() throws SQLException {
        store = new JpaStore(emptyDatabase(), new Tally());
        store.change(tables ->
                Stream.of(FIRST, SECOND).forEach(serial -> tables.terminals().save(Terminal.blank(serial, "any"))));
    }

    @AfterEach
    void close() {
        store.close();
    }

    @Test
    void theDatabaseItselfRefusesASecondCirOrAddressAndASharedCir() {
        bind(FIRST, new Identifier("cir", Identifier.Role.CREDENTIAL, "1"));
        bind(FIRST, Identifier.address("192.0.2.1"));
        bind(SECOND, Identifier.address("192.0.2.1"));

        assertThatThrownBy(() -> bind(FIRST, new Identifier("cir", Identifier.Role.CREDENTIAL, "2")))
                .hasMessageMatching("(?is).*unique.*");
        assertThatThrownBy(() -> bind(FIRST, Identifier.address("192.0.2.2"))).hasMessageMatching("(?is).*unique.*");
        assertThatThrownBy(() -> bind(SECOND, new Identifier("cir", Identifier.Role.CREDENTIAL, "1")))
                .hasMessageMatching("(?is).*unique.*");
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
    void aPositionComesBackExactlyAndIsTheCurrentOne() {
        keep(NOON.minusSeconds(600));
        Position kept = keep(NOON);

        assertThat(store.<Optional<Position>>read(tables -> tables.positions().current(FIRST)))
                .contains(kept);
        assertThat(store.<Map<Serial, Position>>read(
                        tables -> tables.positions().newest(EnumSet.allOf(Source.class), true)))
                .isEqualTo(Map.of(FIRST, kept));
        assertThat(store.<Boolean>write(tables -> tables.positions().add(FIRST.digits(), kept)))
                .as("a second time")
                .isFalse();
    }

    @Test
    void aRefusalThatQuotesANulIsStoredAndFallsDue() {
        Verdict verdict =
                new Verdict(Map.of("from", "\0"), "imei:\0", null, new Refusal(Reason.UNKNOWN_TERMINAL, "Who is \0?"));
        long id = store.write(tables -> tables.frames().add(frame(NOON), verdict));
        store.change(tables -> tables.frames().markDue("imei:\uFFFD", Set.of(Reason.UNKNOWN_TERMINAL)));

        assertThat(store.<List<Long>>read(tables -> tables.frames().due("any", 9)))
                .containsExactly(id);
        assertThat(Page.stream(store, 0, FrameTable.quarantined(Selection.ALL, null)))
                .map(StoredFrame::frame)
                .containsExactly(frame(NOON));
    }

    @Test
    void retentionRemovesOnlyWhatArrivedBeforeTheCutoffAndSaysSo() {
        keep(NOON.minusSeconds(60));
        List<Position> young = List.of(keep(NOON), keep(NOON.plusSeconds(60)));

        Retention.apply(store, NOON);

        assertThat(Page.stream(store, 0, PositionTable.all(Selection.ALL))).isEqualTo(young);
        assertThat(Page.stream(store, 0, FrameTable.all(Selection.ALL))).hasSize(2);
        assertThat(Page.stream(store, 1, AuditTable.all(Selection.ALL)))
                .map(link -> link.entry().get().from())
                .containsExactly(Map.of("frames", 1L, "positions", 1L));
    }

    @Test
    void aDatabaseFromANewerVersionIsRefused() {
        store.database().write(session -> session.createNativeMutationQuery("""
                insert into flyway_schema_history (installed_rank, version, description, type, script, installed_by, execution_time, success)
                values (99, '99', 'future', 'SQL', 'V99__future.sql', 'test', 0, true)""").executeUpdate());

        assertThatThrownBy(() -> new JpaStore(store.database().engine(), new Tally()))
                .hasMessageContaining("schema 99, from a newer Atalaya");
    }

    static Frame frame(Instant received) {
        return new Frame(
                "any", "link", Source.LIVE, "peer", received, Bytes.of(("\0" + received).getBytes(UTF_8)), Map.of());
    }

    final Position keep(Instant time) {
        Report report = Report.remembered(
                new Fix(time, new Place(42.240667, -8.720667), 9.4, 271, false, 5, true), Source.DUMP);
        return store.write(tables -> {
            long frame = tables.frames().add(frame(time), new Verdict(Map.of(), null, FIRST, null));
            Position position = new Position(UUID.randomUUID(), FIRST, "any", "ESP000099999", report, time, frame);
            tables.positions().add(FIRST.digits(), position);
            return position;
        });
    }

    final void bind(Serial terminal, Identifier identifier) {
        store.change(tables -> tables.bindings()
                .add(new Binding(0, terminal, Holding.of(identifier), Binding.State.ACTIVE, null, null, NOON)));
    }
}
