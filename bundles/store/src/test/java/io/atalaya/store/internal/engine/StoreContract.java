package io.atalaya.store.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.atalaya.api.Bytes;
import io.atalaya.api.Event;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.access.AuditEntry;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Holding;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.carrier.Refusal;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.evidence.ClockVerdict;
import io.atalaya.api.evidence.ForeignVessel;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.QuarantineGroup;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.Slice;
import io.atalaya.api.evidence.StoredFrame;
import io.atalaya.api.health.Tally;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Terminal;
import io.atalaya.store.LastHeard;
import io.atalaya.store.OutboxMessage;
import io.atalaya.store.Removal;
import io.atalaya.store.Tables;
import io.atalaya.store.TerminalActivity;
import io.atalaya.store.TrackWindow;
import io.atalaya.store.Verdict;
import io.atalaya.store.WorkQueue;
import io.atalaya.store.internal.maintenance.Retention;
import io.atalaya.store.sql.Statements;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.flywaydb.core.api.MigrationInfo;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the store does on either database. */
abstract class StoreContract implements ImportContract, SchemaContract {
    static final Serial FIRST = new Serial("011000001");
    static final Serial SECOND = new Serial("011000002");
    static final Instant NOON = Instant.parse("2026-03-15T12:00:00Z");

    @TempDir
    Path folder;

    JpaStore store;

    abstract Engine emptyDatabase();

    abstract JpaStore newStore();

    @BeforeEach
    void open() {
        store = newStore();
        store.change(tables ->
                Stream.of(FIRST, SECOND).forEach(serial -> tables.terminals().save(Terminal.blank(serial, "any"))));
    }

    @AfterEach
    void close() {
        store.close();
    }

    @Override
    public JpaStore store() {
        return store;
    }

    @Override
    public JpaStore restart() {
        store.close();
        store = new JpaStore(store.database().engine(), new Tally());
        return store;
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
                        .add(
                                FIRST.digits(),
                                new Position(ids.get(i), FIRST, "any", null, report, NOON.plusSeconds(600), frame));
            }
        });
        assertThat(store.stream(0, tables -> tables.positions().all(Selection.ALL))
                        .map(Position::id))
                .isEqualTo(ids);
        assertThat(store.stream(3, tables -> tables.positions().all(Selection.of(FIRST)))
                        .map(Position::id))
                .isEqualTo(ids.subList(2497, 2500));

        assertThat(store.stream(
                        0,
                        tables -> tables.positions()
                                .all(new Selection(null, NOON.plusSeconds(60), NOON.plusSeconds(60), 0))))
                .hasSize(700);
    }

    @Test
    void aPositionComesBackExactlyAndIsTheCurrentOne() {
        keep(NOON.minusSeconds(600));
        Position kept = keep(NOON);

        assertThat(store.<Optional<Position>>read(tables -> tables.positions().current(FIRST)))
                .contains(kept);
        assertThat(store.<List<Position>>read(tables -> tables.positions().current("", 9)))
                .containsExactly(kept);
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
        assertThat(store.stream(0, tables -> tables.frames().quarantined(Selection.ALL, null)))
                .map(StoredFrame::frame)
                .containsExactly(frame(NOON));
    }

    @Test
    void theQuarantinesGroupsArePagedByTheirLastFrames() {
        List<String> senders = Arrays.asList("imei:1", null, "imei:1");
        for (int i = 0; i < senders.size(); i++) {
            Frame frame = frame(NOON.plusSeconds(i));
            Verdict verdict = new Verdict(Map.of(), senders.get(i), null, new Refusal(Reason.MALFORMED, "Short."));
            store.change(tables -> tables.frames().add(frame, verdict));
        }

        Slice<QuarantineGroup> first = groupAfter(null);

        assertThat(first.items())
                .extracting(
                        QuarantineGroup::sender, QuarantineGroup::frames, QuarantineGroup::first, QuarantineGroup::last)
                .containsExactly(tuple("imei:1", 2L, NOON, NOON.plusSeconds(2)));
        assertThat(groupAfter(first.next()).items())
                .map(QuarantineGroup::sender)
                .containsExactly(QuarantineGroup.UNREAD);
        assertThat(store.stream(0, tables -> tables.frames().quarantined(Selection.ALL, null, QuarantineGroup.UNREAD)))
                .hasSize(1);
    }

    private Slice<QuarantineGroup> groupAfter(String cursor) {
        return store.slice(
                new Slice.Range(cursor, 1, true),
                tables -> tables.frames().quarantineGroups(Selection.ALL, Reason.MALFORMED));
    }

    @Test
    void retentionRemovesOnlyWhatArrivedBeforeTheCutoffAndSaysSo() {
        keep(NOON.minusSeconds(60));
        List<Position> young = List.of(keep(NOON), keep(NOON.plusSeconds(60)));

        Retention.apply(store, NOON);

        assertThat(store.stream(0, tables -> tables.positions().all(Selection.ALL)))
                .isEqualTo(young);
        assertThat(store.stream(0, tables -> tables.frames().all(Selection.ALL)))
                .hasSize(2);
        assertThat(store.stream(1, tables -> tables.audit().all(Selection.ALL)))
                .map(link -> link.entry().get().from())
                .containsExactly(Map.of("frames", 1L, "positions", 1L));
    }

    @Test
    void retentionRecordsThePeriodThatItRemovedAndTheFramesThatItLeft() {
        Verdict unread = new Verdict(Map.of(), null, null, null);
        store.change(tables -> LongStream.of(-30, 10, -20, 20)
                .forEach(seconds -> tables.frames().add(frame(NOON.plusSeconds(seconds)), unread)));

        Retention.apply(store, NOON);

        assertThat(store.<List<Removal>>read(tables -> tables.audit().removals(NOON.minusSeconds(20), NOON)))
                .singleElement()
                .satisfies(removal -> {
                    assertThat(List.of(removal.earliest(), removal.latest(), removal.cutoff()))
                            .containsExactly(NOON.minusSeconds(30), NOON.minusSeconds(20), NOON);
                    assertThat(removal.frames()).isEqualTo(2);
                    assertThat(LongStream.rangeClosed(1, 4).filter(removal::took))
                            .containsExactly(1L, 3L);
                });
        assertThat(store.<List<Removal>>read(tables -> tables.audit().removals(NOON.minusSeconds(19), NOON)))
                .isEmpty();
    }

    @Test
    void howeverRetentionDividesItsWorkTheTrailNamesEachFrameOnce() {
        Verdict unread = new Verdict(Map.of(), null, null, null);
        store.change(tables -> LongStream.rangeClosed(1, 1203)
                .forEach(id -> tables.frames().add(frame(NOON.plusSeconds(id - 1200)), unread)));

        Retention.apply(store, NOON);

        assertThat(store.stream(0, tables -> tables.frames().all(Selection.ALL)))
                .map(StoredFrame::id)
                .containsExactly(1200L, 1201L, 1202L, 1203L);
        long next = 1;
        for (AuditEntry entry : store.stream(0, tables -> tables.audit().all(Selection.ALL))
                .map(link -> link.entry().get())
                .filter(entry -> entry.action().equals("retention"))
                .toList()) {
            long frames = (Long) entry.from().get("frames");
            assertThat(entry.subject()).isEqualTo("frames " + next + " to " + (next + frames - 1));
            next += frames;
        }
        assertThat(next).isEqualTo(1200);
    }

    @Test
    void aPeriodsFramesComeByTimeAndNoPageSkipsOrRepeatsOne() {
        // Four moments, each with more frames than fit on a page, and not stored in their order.
        List<Frame> frames = IntStream.range(0, 4400)
                .mapToObj(i -> new Frame(
                        "any",
                        "link",
                        Source.LIVE,
                        "peer",
                        NOON.plusSeconds(3 - i % 4),
                        Bytes.of(("" + i).getBytes(UTF_8)),
                        Map.of()))
                .toList();
        store.change(tables ->
                frames.forEach(frame -> tables.frames().add(frame, new Verdict(Map.of(), null, FIRST, null))));
        Instant from = NOON.plusSeconds(1);
        Instant to = NOON.plusSeconds(2);
        List<Frame> within = frames.stream()
                .filter(frame -> List.of(from, to).contains(frame.received()))
                .toList();
        List<Frame> byTime =
                within.stream().sorted(Comparator.comparing(Frame::received)).toList();

        assertThat(frames(new Selection(null, from, to, 0))).isEqualTo(byTime);
        assertThat(frames(new Selection(null, from, to, 2))).isEqualTo(byTime.subList(2198, 2200));
        assertThat(frames(new Selection(FIRST, from, to, 0))).isEqualTo(within);
    }

    @Test
    void aPageOfLargeFramesEndsEarlyAndAStreamStillHasThemAll() {
        List<Frame> large = IntStream.range(0, 4)
                .mapToObj(i -> new Frame(
                        "any", "link", Source.SERIAL, "peer", NOON, Bytes.of(new byte[2_500_000 + i]), Map.of()))
                .toList();
        store.change(tables ->
                large.forEach(frame -> tables.frames().add(frame, new Verdict(Map.of(), null, null, null))));
        assertThat(store.slice(
                                new Slice.Range(null, 100, false),
                                tables -> tables.frames().all(Selection.ALL))
                        .items()
                        .size())
                .isEqualTo(2);
        for (Instant from : Arrays.asList(null, NOON)) {
            assertThat(frames(new Selection(null, from, null, 3)))
                    .map(frame -> frame.bytes().length())
                    .containsExactly(2_500_001, 2_500_002, 2_500_003);
        }
    }

    private List<Frame> frames(Selection selection) {
        return store.stream(selection.latest(), tables -> tables.frames().all(selection))
                .map(StoredFrame::frame)
                .toList();
    }

    @Test
    void aPageOfTerminalsHasEachOnesOwnBindings() {
        Serial lowest = new Serial("011000000");
        store.change(tables -> tables.terminals().save(Terminal.blank(lowest, "any")));
        bind(FIRST, Identifier.address("192.0.2.1"));
        bind(SECOND, Identifier.address("192.0.2.2"));
        List<Terminal> registered = store.read(tables ->
                Stream.of(FIRST, SECOND, lowest).map(tables.terminals()::get).toList());

        assertThat(store.<List<Terminal>>read(tables -> tables.terminals().all()))
                .isEqualTo(registered);
        assertThat(store.<List<Terminal>>read(tables -> tables.terminals().after("", 2)))
                .containsExactly(registered.get(2), registered.get(0));
        assertThat(store.<List<Terminal>>read(tables -> tables.terminals().after(FIRST.digits(), 2)))
                .containsExactly(registered.get(1));
        assertThat(store.<List<Terminal>>read(tables -> tables.terminals().latest(2)))
                .isEqualTo(registered.subList(1, 3));
    }

    @Test
    void aDatabaseOfSchema5OpensWhole() throws Exception {
        reopenFrom("5", writer -> {
            writer.update("""
                    insert into frame values (1, ?, 'iridium', 'iridium-main', 'live', '127.0.0.1', 1773576001000, ?,
                        '{"address":"127.0.0.1"}', '{"momsn":1}', 'imei:300234010000010', '011000001', null, null, false, null)""", new byte[16], new byte[] {1, 0, 65});
            writer.update("""
                    insert into position values (1, ?, '011000001', 'iridium', 'ESP000099999', 1773576000000, 1773576001000,
                        42.24, -9.12, 9.4, 271, false, null, null, 'routine', 11, 'live', null, 1)""", (Object) new byte[16]);
        });

        Instant received = NOON.plusSeconds(1);
        assertThat(frames(new Selection(null, NOON, received, 0)))
                .containsExactly(new Frame(
                        "iridium",
                        "iridium-main",
                        Source.LIVE,
                        "127.0.0.1",
                        received,
                        Bytes.fromHex("010041"),
                        Map.of("address", "127.0.0.1")));
        Report report = new Report(
                new Fix(NOON, new Place(42.24, -9.12), 9.4, 271, false), Source.LIVE, Event.ROUTINE, 11, null);
        assertThat(store.stream(0, tables -> tables.positions().all(Selection.ALL)))
                .containsExactly(new Position(new UUID(0, 0), FIRST, "iridium", "ESP000099999", report, received, 1));
    }

    @Test
    void theWatchsNotesOfSchema6MoveToTablesAndItsAlertsGetTheirVessels() throws Exception {
        reopenFrom("6", Schema6::fill);

        store.change(Schema6::assertMigrated);
    }

    @Test
    void theRegistersHistoryIsFilledInFromTheTrailOfSchema15() throws Exception {
        reopenFrom("15", Schema15::fill);

        store.change(Schema15::assertMigrated);
    }

    /** Each of these has SQL of its own, which must run on both databases. */
    @Test
    void aForeignPositionGainsItsCfrAndTheWatchIsLeftWordOfIt() {
        Report report = Report.remembered(new Fix(NOON, new Place(42, -9), null, null, null), Source.FOREIGN);
        store.change(tables -> {
            long frame = tables.frames()
                    .add(
                            new Frame("any", "any", Source.FOREIGN, "FRA", NOON, Bytes.EMPTY, Map.of()),
                            new Verdict(Map.of(), null, null, null));
            Position position = new Position(
                    UUID.randomUUID(),
                    null,
                    "any",
                    null,
                    report,
                    NOON,
                    frame,
                    NOON,
                    ClockVerdict.OK,
                    new ForeignVessel(null, "FABC", "ETOILE"));
            tables.positions().add("foreign:FRA/FABC", position);
            tables.corrections().learnCfr("FABC", "FRA", "FRA000000001", NOON, NOON, NOON);
            assertThat(tables.positions().foreignInMinute("none", null, NOON)).isEmpty();
            assertThat(tables.positions().lastWithCfr("FABC", NOON, NOON))
                    .map(Position::cfr)
                    .contains("FRA000000001");
            assertThat(tables.positions().lastForeign(NOON)).hasSize(1);
            assertThat(tables.positions().tracksWithCallSign("FABC")).containsExactly("FRA000000001");
            assertThat(tables.positions().tracksNamed("ETOILE"::equals)).containsExactly("FRA000000001");
            assertThat(tables.positions().reportingByHand()).isEmpty();

            assertThat(tables.vessels().knownAs("FABC", null)).isEmpty();
            assertThat(tables.terminals().everAboard("FRA000000001")).isEmpty();
        });
    }

    private void reopenFrom(String schema, Consumer<Statements> fill) throws SQLException {
        Engine engine = emptyDatabase();
        Migrations.ofTheCore(engine).target(schema).load().migrate();
        try (Connection connection = engine.readers().getConnection();
                Statements writer = new Statements(connection)) {
            fill.accept(writer);
        }
        store.close();
        store = new JpaStore(engine, new Tally());
    }

    @Test
    void aReleasedMigrationIsNeverEdited() {
        Engine engine = store.database().engine();
        assertThat(Migrations.ofTheCore(engine).load().info().applied())
                .extracting(MigrationInfo::getChecksum)
                .startsWith(
                        -1355139890,
                        1227143792,
                        283938401,
                        2136037049,
                        1615658505,
                        1717253884,
                        280160866,
                        null,
                        -1905883918,
                        1071963309,
                        -665231702,
                        1205814982,
                        -110390145,
                        -815053576,
                        1954029309);
    }

    @Test
    void onlyACommitThatFillsAQueueWakesItsRoute() {
        List<WorkQueue> woken = new CopyOnWriteArrayList<>();
        List<Runnable> subscriptions = Stream.of(WorkQueue.OUTBOX, WorkQueue.COMMANDS, new WorkQueue("own"))
                .map(queue -> store.onCommit(queue, () -> woken.add(queue)))
                .toList();
        keep(NOON);
        assertThatThrownBy(() -> store.change(tables -> {
                    tables.outbox().publish("topic", Map.of());
                    throw new IllegalStateException("Rolled back");
                }))
                .hasMessage("Rolled back");
        assertThat(woken).isEmpty();

        store.change(tables -> tables.wake(new WorkQueue("own")));
        store.change(tables -> tables.outbox().publish("topic", Map.of()));
        subscriptions.forEach(Runnable::run);
        store.change(tables -> tables.outbox().publish("topic", Map.of()));
        assertThat(woken).containsExactly(new WorkQueue("own"), WorkQueue.OUTBOX);
    }

    @Test
    void aDatabaseFromANewerVersionIsRefused() {
        asWriter(writer -> writer.update("""
                insert into flyway_schema_history (installed_rank, version, description, type, script, installed_by, execution_time, success)
                values (99, '99', 'future', 'SQL', 'V99__future.sql', 'test', 0, true)"""));

        assertThatThrownBy(() -> new JpaStore(store.database().engine(), new Tally()))
                .hasMessageContaining("schema 99, from a newer Atalaya");
    }

    @Test
    void aWindowHasWholeMomentsAndSaysWhereItsTrackEnds() {
        Position first = keep(NOON);
        Position second = keep(NOON.plusSeconds(60));
        Position ofTheSameMinute = keepLive(NOON.plusSeconds(60), NOON.plusSeconds(61));
        Position third = keep(NOON.plusSeconds(120));
        Position last = keep(NOON.plusSeconds(180));
        Function<Position, TrackWindow> around = position -> store.read(tables -> tables.positions()
                .windows(Map.of("ESP000099999", position.effectiveTime(), "ESP000000001", NOON))
                .get("ESP000099999"));

        assertThat(around.apply(first).positions()).containsOnly(first, second, ofTheSameMinute);
        assertThat(around.apply(third).positions()).containsOnly(second, ofTheSameMinute, third, last);
        assertThat(around.apply(third).reachesTheEnd()).isFalse();
        assertThat(around.apply(second).positions()).containsOnly(first, second, ofTheSameMinute, third);
        assertThat(around.apply(last))
                .usingRecursiveComparison()
                .ignoringCollectionOrder()
                .isEqualTo(new TrackWindow(List.of(second, ofTheSameMinute, third, last), NOON, true));
        assertThat(store.<Map<String, TrackWindow>>read(
                        tables -> tables.positions().windows(Map.of("ESP000000001", NOON))))
                .isEmpty();
    }

    @Test
    void aTerminalsLastChangeIsItsOwnOrItsModels() {
        Supplier<TerminalActivity> activity =
                () -> store.read(tables -> tables.terminals().activity(FIRST));
        assertThat(activity.get()).isEqualTo(new TerminalActivity(false, null, false));

        store.change(tables -> tables.history().saveModel("012", Map.of("cipher", "aes"), NOON.plusSeconds(60)));
        store.change(tables -> tables.history().saveModel(FIRST.model(), Map.of("cipher", "aes"), NOON));

        assertThat(activity.get()).isEqualTo(new TerminalActivity(false, NOON, false));
    }

    @Test
    void anIdentifiersHoldersComeWithEachOfTheirBindingsOnce() {
        Identifier imei = new Identifier("imei", Identifier.Role.IDENTITY, "7");
        bind(FIRST, new Identifier("cir", Identifier.Role.CREDENTIAL, "1"));
        store.change(tables -> Stream.of(FIRST, SECOND, FIRST)
                .forEach(terminal -> tables.bindings()
                        .add(new Binding(0, terminal, Holding.of(imei), Binding.State.ACTIVE, null, NOON, NOON))));

        assertThat(store.<List<Terminal>>read(tables -> tables.terminals().everBoundTo(imei)))
                .containsExactlyInAnyOrderElementsOf(
                        store.read(tables -> tables.terminals().all()))
                .map(terminal -> terminal.bindings().size())
                .containsOnly(3, 1);
        assertThat(store.<List<Terminal>>read(
                        tables -> tables.terminals().everBoundTo(new Identifier("imn", Identifier.Role.IDENTITY, "7"))))
                .isEmpty();
    }

    @Test
    void aTrackIsAVesselsPositionsByTheirEffectiveTime() {
        Position early = keep(NOON);
        Position fromTheFuture = keepLive(NOON.plus(Duration.ofDays(900)), NOON.plusSeconds(60));
        Position late = keep(NOON.plusSeconds(120));

        assertThat(store.<List<Position>>read(tables -> tables.positions().track("ESP000099999", NOON, false, 9)))
                .containsExactly(early, fromTheFuture, late);
        assertThat(store.<List<Position>>read(
                        tables -> tables.positions().track("ESP000099999", NOON.plusSeconds(60), true, 9)))
                .containsExactly(fromTheFuture, early);
        assertThat(store.stream(0, tables -> tables.positions().all(Selection.ALL.withVessel("ESP000099999"))))
                .containsExactly(early, fromTheFuture, late);
        assertThat(store.stream(0, tables -> tables.positions().all(Selection.ALL.withVessel("ESP000000001"))))
                .isEmpty();
    }

    @Test
    void aTerminalWasLastHeardAtItsNewestBelievableLiveReportOrElseWhenItWasBound() {
        bind(SECOND, Identifier.address("192.0.2.1"));
        keepLive(NOON.plusSeconds(60), NOON.plusSeconds(70));
        Position newest = keepLive(NOON.plusSeconds(60), NOON.plusSeconds(80));
        keepLive(NOON, NOON.plusSeconds(90));
        Position ahead = keepLive(NOON.plus(Duration.ofHours(2)), NOON.plusSeconds(100));
        keep(NOON.plusSeconds(600));
        LastHeard never = new LastHeard(
                SECOND, "any", Terminal.Status.ACTIVE, null, null, false, NOON, null, null, null, null, null);
        LastHeard heard = new LastHeard(
                FIRST,
                "any",
                Terminal.Status.ACTIVE,
                null,
                null,
                false,
                null,
                null,
                new LastHeard.Heard(
                        NOON.plusSeconds(60),
                        newest.received(),
                        newest.received(),
                        Event.POWER_OFF,
                        true,
                        newest.frame()),
                new LastHeard.Placed(NOON.plusSeconds(60), new Place(42.24, -8.72), null, null, "ESP000099999"),
                new LastHeard.Heard(
                        NOON.plusSeconds(60), ahead.received(), ahead.received(), Event.POWER_OFF, true, ahead.frame()),
                new LastHeard.Stale(NOON.plusSeconds(600), NOON));
        store.change(tables -> IntStream.of(0, 599, 600, -600)
                .forEach(seconds -> tables.positions().heardStale(FIRST, NOON.plusSeconds(seconds))));

        assertThat(store.<Map<Serial, LastHeard>>read(tables ->
                        tables.positions().lastHeard(List.of(FIRST, never.serial(), new Serial("099999999")))))
                .containsOnly(Map.entry(FIRST, heard), Map.entry(never.serial(), never));
        assertThat(store.<Map<Serial, LastHeard>>read(
                        tables -> tables.positions().lastHeard(List.of())))
                .isEmpty();
    }

    @Test
    void aQueueKnowsSinceWhenItsOldestHasWaited() {
        Instant before = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        Function<Tables, Optional<Instant>> oldest = tables -> tables.outbox().oldest();
        assertThat(store.read(oldest)).isEmpty();

        store.change(tables -> tables.outbox().publish("topic", Map.of()));

        assertThat(store.read(oldest).orElseThrow()).isBetween(before, Instant.now());
    }

    @Test
    void onlyTheMessagesThatWereRelayedLeaveTheOutbox() {
        store.change(tables ->
                IntStream.range(0, 6).forEach(number -> tables.outbox().publish("t" + number, Map.of())));
        List<OutboxMessage> all = outbox();

        store.change(tables -> tables.outbox().remove(List.of(all.get(0), all.get(1), all.get(3), all.get(5))));

        assertThat(outbox()).map(OutboxMessage::topic).containsExactly("t2", "t4");
    }

    @Test
    void workThatSwallowsAFailedStatementCommitsNothing() {
        assertThatThrownBy(() -> asWriter(writer -> {
                    writer.update("insert into note values ('half', '{\"of\":\"it\"}')");
                    assertThatThrownBy(() -> writer.update("insert into probe values (1, 0)"));
                }))
                .hasMessageMatching("(?is).*(unique|primary).*");

        assertThat(store.<Long>read(tables -> tables.sql().number("select count(*) from note")))
                .isZero();
    }

    @Test
    void aRefusalKeepsItsKeyWhateverItsEnglishLooksLike() {
        Refusal refusal = new Refusal(
                Reason.MALFORMED,
                Sentence.keyed("frame.after-decryption")
                        .with("why", Sentence.text("Queued."))
                        .then(Sentence.keyed("acme.odd").with("n", 1)));

        long id = store.write(tables -> tables.frames().add(frame(NOON), new Verdict(Map.of(), null, null, refusal)));

        assertThat(store.<Optional<StoredFrame>>read(tables -> tables.frames().find(id)))
                .map(StoredFrame::refusal)
                .contains(refusal);
    }

    private List<OutboxMessage> outbox() {
        return store.readers()
                .callInTransaction(reader -> reader.createNamedQuery(WorkQueue.OUTBOX.name(), OutboxMessage.class)
                        .getResultList());
    }

    final void asWriter(Consumer<Statements> work) {
        try (WriteConnection connection = new WriteConnection(store.database(), (session, statements) -> {})) {
            connection.write((session, statements) -> work.accept(statements));
        }
    }

    static Frame frame(Instant received) {
        return new Frame(
                "any", "link", Source.LIVE, "peer", received, Bytes.of(("\0" + received).getBytes(UTF_8)), Map.of());
    }

    @Override
    public final Position keep(Instant time) {
        Report report = Report.remembered(
                new Fix(time, new Place(42.240667, -8.720667), 9.4, 271, false, 5, true), Source.DUMP);
        return keep(report, time);
    }

    private Position keepLive(Instant time, Instant received) {
        Fix fix = new Fix(time, new Place(42.24, -8.72), null, null, null);
        return keep(new Report(fix, Source.LIVE, Event.POWER_OFF, 7, "Detail."), received);
    }

    private Position keep(Report report, Instant time) {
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
