package io.atalaya.store.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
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
import io.atalaya.api.carrier.Replies;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.command.Command;
import io.atalaya.api.evidence.Area;
import io.atalaya.api.evidence.Box;
import io.atalaya.api.evidence.ClockVerdict;
import io.atalaya.api.evidence.ForeignVessel;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.Slice;
import io.atalaya.api.evidence.StoredFrame;
import io.atalaya.api.forward.Forwarded;
import io.atalaya.api.health.Tally;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.SentNotice;
import io.atalaya.store.ForwardTable;
import io.atalaya.store.LastHeard;
import io.atalaya.store.NoticeTable;
import io.atalaya.store.OutboxMessage;
import io.atalaya.store.SealTable;
import io.atalaya.store.StoredAlert;
import io.atalaya.store.Tables;
import io.atalaya.store.Verdict;
import io.atalaya.store.WorkQueue;
import io.atalaya.store.internal.maintenance.Retention;
import io.atalaya.store.internal.sql.Columns;
import io.atalaya.store.internal.sql.Statements;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collections;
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
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.flywaydb.core.api.MigrationInfo;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the store does on either database. */
abstract class StoreContract implements ImportContract {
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
                        .add(FIRST.digits(), new Position(ids.get(i), FIRST, "any", null, report, NOON, frame));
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
    void retentionRemovesOldForwardedCopiesInBatchesAndKeepsWhatIsYoungOrUnsent() {
        Position position = keep(NOON);
        store.change(tables -> LongStream.rangeClosed(1, 1203).forEach(id -> {
            tables.forwards().add("naf", position, id, Forwarded.Type.POSITION);
            if (id > 1) {
                tables.forwards()
                        .recordAttempt(id, Forwarded.State.SENT, "", null, id == 700 ? NOON : NOON.minusMillis(1));
            }
        }));

        Retention.apply(store, NOON);

        assertThat(store.stream(0, tables -> tables.forwards().all("naf", Selection.ALL, null)))
                .map(Forwarded::id)
                .containsExactly(1L, 700L);
    }

    @Test
    void parkedMessagesAreQueuedAgainAFewAtATimeAndOnlyUpToTheLastId() {
        Position position = keep(NOON);
        store.change(tables -> LongStream.rangeClosed(1, 503).forEach(id -> {
            tables.forwards().add("naf", position, id, Forwarded.Type.POSITION);
            tables.forwards().recordAttempt(id, Forwarded.State.PARKED, "", null, NOON);
        }));

        assertThat(store.<List<Long>>write(tables -> tables.forwards().unpark("naf", 0, 502)))
                .hasSize(500)
                .endsWith(500L);
        assertThat(store.<List<Long>>write(tables -> tables.forwards().unpark("naf", 500, 502)))
                .containsExactly(501L, 502L);
        assertThat(store.<Long>read(tables -> tables.forwards().count("naf", Forwarded.State.WAITING)))
                .isEqualTo(502);
        assertThat(store.<Long>read(tables -> tables.forwards().count("naf", Forwarded.State.PARKED)))
                .isEqualTo(1);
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

    /** Each of these has SQL of its own, which must run on both databases. */
    @Test
    void repliesNoticesAndAnswersKeepTheirStates() {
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
                    new ForeignVessel(null, "FABC", null));
            tables.positions().add("foreign:FRA/FABC", position);
            tables.positions().giveCfr("FABC", "FRA", "FRA000000001", NOON, NOON);
            assertThat(tables.positions().foreignInMinute("none", null, NOON)).isEmpty();
            assertThat(tables.positions().lastWithCfr("FABC", NOON, NOON))
                    .map(Position::cfr)
                    .contains("FRA000000001");
            assertThat(tables.positions().lastForeign(NOON)).hasSize(1);
            assertThat(tables.positions().reportingByHand()).isEmpty();
            assertThat(tables.positions().wrongClocks(new Selection(null, NOON, NOON, 0)))
                    .isEmpty();
            assertThat(tables.vessels().knownAs("FABC", null)).isEmpty();
            assertThat(tables.terminals().everAboard("FRA000000001")).isEmpty();

            tables.forwards().add("naf", position, 0, Forwarded.Type.POSITION);
            tables.forwards().setDocument(List.of(1L), new ForwardTable.Document(1, "body", "FRA", "ref"));
            tables.forwards().recordAttempt(1, Forwarded.State.WAITING, "Down.", null, NOON);
            assertThat(tables.forwards().referredToAs("ref", null)).hasSize(1);
            tables.forwards().recordAnswer(1, Forwarded.State.REJECTED, "No.", NOON);
            assertThat(tables.forwards().dismiss("naf", null, "Enough.")).isEqualTo(1);

            Stream.of("first", "again").forEach(text -> tables.replies().add("link", "key", text, NOON));
            tables.replies().postpone("link", "key", NOON.plusSeconds(9), "Down.");
            assertThat(tables.replies().backlog("link")).isEqualTo(new Replies.Backlog(1, NOON, "Down."));
            tables.replies().hurry("link");
            assertThat(tables.replies().due("link", NOON, 9))
                    .containsExactly(new Replies.Reply("key", "first", NOON, 1));

            NoticeTable notices = tables.notices();
            long alert = tables.alerts()
                    .save(new StoredAlert(
                            new Alert(0, FIRST, "silent", Alert.Severity.ALARM, "", NOON, NOON, null, null, null, 1),
                            "",
                            "",
                            "",
                            null))
                    .alert()
                    .id();
            assertThat(notices.untold("duty", 0)).hasSize(1);
            IntStream.range(0, 2)
                    .forEach(twice -> notices.add(
                            "duty", SentNotice.Kind.ALERT, alert, false, "a", SentNotice.State.WAITING, NOON));
            notices.write(
                    "duty",
                    List.of(notices.unwritten("duty").get(0).id()),
                    new NoticeTable.Letter(0, "uuid", "a", "subject", "body", NOON, 0));
            notices.recordAttempt(notices.due("duty", NOON, 9).get(0).id(), SentNotice.State.WAITING, NOON, "Down.");
            assertThat(notices.isBusy("duty", "a", NOON)).isTrue();
            assertThat(notices.backlog("duty")).isEqualTo(new NoticeTable.Backlog(1, NOON, "Down."));
            assertThat(notices.ofClosedAlerts("duty")).hasSize(1);
            assertThat(notices.all(Selection.of(FIRST), SentNotice.State.WAITING)
                            .page(null, false, 9)
                            .items())
                    .extracting(SentNotice::subject)
                    .containsExactly("subject");
        });
    }

    /** The expected hashes are a stored format, and were computed apart from this code. */
    @Test
    void aRowHasTheSameHashOnEitherDatabase() throws SQLException {
        reopenFrom("6", writer -> {
            writer.update(
                    "insert into frame values (1, ?, 'naf', 'intake', 'foreign', 'FRA', 5, ?, '{}', '{\"ircs\":\"F-abc\"}', null, null, null, null, false, null)",
                    new byte[1],
                    new byte[] {65});
            writer.update(
                    "insert into position values (1, ?, 'foreign:FRA/F-abc', 'naf', null, 4, 5, 42.5, ?, null, 7, true, null, null, 'routine', null, 'foreign', null, 1)",
                    new byte[16],
                    -0.0);
        });

        assertThat(Stream.of(SealTable.Kind.values())
                        .map(kind -> store.read(tables -> tables.seals()
                                .ofFrames(kind, List.of(1L))
                                .get(0)
                                .hash()
                                .hex())))
                .containsExactly("5fceade984d07f41bac9357344484dda", "f43ff35f8a304b4f3d1edb7b8bd80156");
    }

    /** Run it with {@code -Dpositions=10000000}: a month of them, of which a zone has one in a hundred. */
    @Test
    void aDayInAZoneTakesUnderASecond() throws SQLException {
        int count = Integer.getInteger("positions", 30_000);
        reopenFrom("latest", writer -> {
            writer.update(
                    "insert into frame values (1, ?, 'any', 'any', 'live', '', 0, ?, '{}', '{}', null, null, null, null, false, null)",
                    new byte[1],
                    new byte[1]);
            writer.update("""
                    with recursive turn(n) as (select cast(0 as bigint) union all select n + 1 from turn where n + 1 < ?)
                    insert into position (uuid, reporter, carrier, fix_time, received, lat, lon, event, source, frame)
                    select ?, '05' || (1000000 + n % 2000), 'any', n * 2592000000 / ?, 0, 40 + n % 10, -20 + n / 10 % 10, 'routine', 'live', 1 from turn""", count, new byte[16], count);
            age(writer);
        });
        // Its box holds a quarter of the fleet.
        Area zone = new Area(new Box(-20, 40, -16, 44), new Place(42, -18)::equals);
        Selection day = new Selection(
                        null,
                        Instant.EPOCH.plus(Duration.ofDays(9)),
                        Instant.EPOCH.plus(Duration.ofDays(10)).minusMillis(1),
                        0)
                .withArea(zone);

        long before = System.nanoTime();
        long found = store.stream(0, tables -> tables.positions().all(day)).count();
        Duration taken = Duration.ofNanos(System.nanoTime() - before);

        System.out.println("A day in a zone, of " + count + " positions: " + taken.toMillis() + " ms");
        assertThat(found).isCloseTo(count / 3000, within(1L));
        assertThat(count == 30_000 ? Duration.ZERO : taken)
                .as("timed only at full size")
                .isLessThan(Duration.ofSeconds(1));
    }

    /** Every 100th row is a late one, dated among the first. {@code -Drows=1000000} also times the listings. */
    @Test
    void aPeriodOfAlertsCommandsOrForwardedMessagesIsFoundWhereverItLies() throws SQLException {
        int rows = Integer.getInteger("rows", 3000);
        // Few rows must still span several of the index's blocks, with one row on a block's very edge.
        int idsApart = rows == 3000 ? 16 : 1;
        Position position = new Position(
                UUID.randomUUID(),
                FIRST,
                "any",
                null,
                Report.remembered(new Fix(NOON, null, null, null, null), Source.DUMP),
                NOON,
                1);
        reopenFrom("latest", writer -> {
            String each =
                    "with recursive turn(n) as (select cast(1 as bigint) union all select n + 1 from turn where n < ?) insert into %s select n * "
                            + idsApart + ", %s from turn";
            String time = "case when n % 100 = 0 then n / 100 else n end * 1000";
            writer.update(
                    "insert into terminal (serial, carrier, status, settings, former_vessels) values (?, 'any', 'active', '{}', '{}')",
                    FIRST.digits());
            writer.update(
                    each.formatted(
                            "alert (id, subject, terminal, type, scope, cause, severity, detail, opened, closed, revision)",
                            "'s', ?, 'tamper', '', 'c' || n, 'alarm', '', " + time + ", 0, 1"),
                    rows,
                    FIRST.digits());
            writer.update(
                    each.formatted(
                            "command (id, terminal, instruction, requested_by, requested, deadline, state, is_open, revision, detail, changed, step, steps, attempts, accepted, delivered)",
                            "?, ?, 'any', " + time + ", 0, 'done', false, 1, '', 0, 0, 1, 1, true, true"),
                    rows,
                    FIRST.digits(),
                    "{\"type\":\"start\",\"arguments\":{}}");
            writer.update(
                    each.formatted(
                            "forward (id, recipient, position_id, batch, terminal, fix_time, position, type, state, attempts)",
                            "'r', 'p' || n, 0, ?, " + time + ", ?, 'position', 'sent', 1"),
                    rows,
                    FIRST.digits(),
                    Columns.json(position.fields()));
            age(writer);
        });
        Map<String, Function<Selection, Stream<Long>>> listings = Map.of(
                "alerts",
                        period -> store.stream(
                                        period.latest(),
                                        tables -> tables.alerts().all(period, false))
                                .map(Alert::id),
                "commands",
                        period -> store.stream(
                                        period.latest(),
                                        tables -> tables.commands().all(period, false))
                                .map(Command::id),
                "forwarded",
                        period -> store.stream(
                                        period.latest(),
                                        tables -> tables.forwards().all("r", period, Forwarded.State.SENT))
                                .map(Forwarded::id));

        listings.forEach((name, listing) -> {
            assertThat(listing.apply(new Selection(null, null, null, 1))).containsExactly((long) rows * idsApart);
            Duration slowest = Duration.ZERO;
            for (List<Integer> seconds : List.of(
                    List.of(1, 20),
                    List.of(rows / 2, rows / 2 + 1500),
                    List.of(1, rows / 2),
                    List.of(1, rows),
                    List.of(rows + 1, rows + 9))) {
                List<Long> ids = LongStream.rangeClosed(1, rows)
                        .filter(id -> {
                            long second = id % 100 == 0 ? id / 100 : id;
                            return second >= seconds.get(0) && second <= seconds.get(1);
                        })
                        .map(n -> n * idsApart)
                        .boxed()
                        .toList();
                IntFunction<Selection> period = latest -> new Selection(
                        null, Instant.ofEpochSecond(seconds.get(0)), Instant.ofEpochSecond(seconds.get(1)), latest);
                long before = System.nanoTime();
                List<Long> latest = listing.apply(period.apply(50)).toList();
                slowest = Collections.max(List.of(slowest, Duration.ofNanos(System.nanoTime() - before)));

                assertThat(latest)
                        .as("%s %s", name, seconds)
                        .isEqualTo(ids.subList(Math.max(0, ids.size() - 50), ids.size()));
                assertThat(listing.apply(period.apply(0)).toList())
                        .as("%s %s", name, seconds)
                        .isEqualTo(ids);
            }
            System.out.println("The slowest period of " + rows + " " + name + ": " + slowest.toMillis() + " ms");
            assertThat(rows == 3000 ? Duration.ZERO : slowest)
                    .as("timed only at full size")
                    .isLessThan(Duration.ofMillis(200));
        });
    }

    /** Does at once what the database would have done by itself, had the rows come over a month. */
    void age(Statements writer) {}

    private void reopenFrom(String schema, Consumer<Statements> fill) throws SQLException {
        Engine engine = emptyDatabase();
        Migrations.configuration(engine.readers(), engine.placeholders())
                .target(schema)
                .load()
                .migrate();
        try (Connection connection = engine.readers().getConnection();
                Statements writer = new Statements(connection, engine.insertedIdQuery())) {
            fill.accept(writer);
        }
        store.close();
        store = new JpaStore(engine, new Tally());
    }

    @Test
    void aReleasedMigrationIsNeverEdited() {
        Engine engine = store.database().engine();
        assertThat(Migrations.configuration(engine.readers(), engine.placeholders())
                        .load()
                        .info()
                        .applied())
                .extracting(MigrationInfo::getChecksum)
                .startsWith(-1355139890, 1227143792, 283938401, 2136037049, 1615658505, 1717253884);
    }

    @Test
    void onlyACommitThatFillsAQueueWakesItsRoute() {
        List<WorkQueue> woken = new CopyOnWriteArrayList<>();
        List<Runnable> subscriptions = Stream.of(WorkQueue.values())
                .map(queue -> store.onCommit(queue, () -> woken.add(queue)))
                .toList();
        Position position = keep(NOON);
        assertThatThrownBy(() -> store.change(tables -> {
                    tables.outbox().publish("topic", Map.of());
                    throw new IllegalStateException("Rolled back");
                }))
                .hasMessage("Rolled back");
        assertThat(woken).isEmpty();

        store.change(tables -> tables.forwards().add("naf", position, 0, Forwarded.Type.ENTRY));
        store.change(tables -> tables.outbox().publish("topic", Map.of()));
        subscriptions.forEach(Runnable::run);
        store.change(tables -> tables.outbox().publish("topic", Map.of()));
        assertThat(woken).containsExactly(WorkQueue.FORWARDS, WorkQueue.OUTBOX);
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
                .forEach(seconds -> tables.watch().heardStale(FIRST, NOON.plusSeconds(seconds))));

        assertThat(store.<List<LastHeard>>read(tables -> tables.positions().lastHeard("", 9)))
                .containsExactly(heard, never);
        assertThat(store.<List<LastHeard>>read(tables -> tables.positions().lastHeard(FIRST.digits(), 9)))
                .containsExactly(never);
    }

    @Test
    void anOpenAlertReadsTheSameInPlainSqlAsThroughJpa() {
        Alert alert = new Alert(
                0,
                FIRST,
                "silent",
                Alert.Severity.ALARM,
                "Detail.",
                NOON,
                null,
                NOON.plusSeconds(1),
                "duty",
                "Called.",
                2,
                "ESP000099999",
                NOON.plusSeconds(2),
                true);
        StoredAlert saved = store.write(tables ->
                tables.alerts().save(new StoredAlert(alert, FIRST.digits(), "scope", "cause", NOON.minusSeconds(1))));

        assertThat(saved.alert())
                .usingRecursiveComparison()
                .ignoringFields("id")
                .isEqualTo(alert);
        assertThat(store.<Optional<StoredAlert>>read(
                        tables -> tables.alerts().find(saved.alert().id())))
                .contains(saved);
        assertThat(store.<List<StoredAlert>>read(tables -> tables.alerts().open(FIRST, SECOND)))
                .containsExactly(saved);
        assertThat(store.<List<StoredAlert>>read(tables -> tables.alerts().open(SECOND, SECOND)))
                .isEmpty();
    }

    @Test
    void aQueueKnowsSinceWhenItsOldestHasWaited() {
        Instant before = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        Function<Tables, List<Optional<Instant>>> oldest =
                tables -> List.of(tables.outbox().oldest(), tables.forwards().oldestWaiting("naf"));
        assertThat(store.read(oldest)).containsOnly(Optional.empty());

        Position position = keep(NOON);
        store.change(tables -> {
            tables.outbox().publish("topic", Map.of());
            tables.forwards().add("naf", position, 0, Forwarded.Type.POSITION);
        });
        assertThat(store.read(oldest))
                .allSatisfy(since -> assertThat(since.orElseThrow()).isBetween(before, Instant.now()));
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

        assertThat(store.<Map<String, String>>read(tables -> tables.notes().get("half")))
                .isEmpty();
    }

    private List<OutboxMessage> outbox() {
        return store.readers()
                .callInTransaction(reader -> reader.createNamedQuery(WorkQueue.OUTBOX.namedQuery(), OutboxMessage.class)
                        .getResultList());
    }

    final void asWriter(Consumer<Statements> work) {
        try (WriteConnection connection = new WriteConnection(store.database())) {
            connection.write((session, statements) -> work.accept(statements));
        }
    }

    static Frame frame(Instant received) {
        return new Frame(
                "any", "link", Source.LIVE, "peer", received, Bytes.of(("\0" + received).getBytes(UTF_8)), Map.of());
    }

    final Position keep(Instant time) {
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
