package io.atalaya.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.atalaya.api.Bytes;
import io.atalaya.api.Event;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.evidence.Area;
import io.atalaya.api.evidence.Box;
import io.atalaya.api.evidence.ClockVerdict;
import io.atalaya.api.evidence.Correction;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.Slice;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.register.Terminal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CorrectionTableTest {
    private static final Serial TERMINAL = new Serial("011000001");
    private static final Serial OTHER = new Serial("011000002");
    private static final String A = "ESP00000000A";
    private static final String B = "ESP00000000B";
    private static final String C = "ESP00000000C";
    private static final Instant MIDNIGHT = Instant.parse("2026-03-15T00:00:00Z");

    @TempDir
    Path folder;

    private TestStore database;
    private Store store;

    @AfterEach
    void close() {
        database.close();
    }

    @ParameterizedTest
    @EnumSource
    void everyQueryFollowsAMoveAlsoWhenItIsCorrectedAgainAndBack(TestDatabase kind) {
        open(kind);
        Position published = keep(TERMINAL, A, 5, Source.LIVE);
        Position early = keep(TERMINAL, A, 1, Source.LIVE);
        IntStream.of(3, 7).forEach(hour -> keep(TERMINAL, A, hour, Source.LIVE));
        IntStream.of(2, 4, 6).forEach(hour -> keep(OTHER, B, hour, Source.LIVE));
        keep(TERMINAL, A, hour(-9000), hour(8), Source.LIVE, ClockVerdict.BEHIND);
        List<String> stored = storedRows();

        assertThat(move(B, 3))
                .extracting(
                        Correction::formerCfr, Correction::cfr, Correction::from, Correction::to, Correction::positions)
                .containsExactly(tuple(A, B, hour(3), hour(8), 4L));

        assertThat(hoursOf(A)).containsExactly(1L);
        assertThat(hoursOf(B)).containsExactly(2L, 3L, 4L, 5L, 6L, 7L, 8L);
        assertThat(this.<List<Position>>read(table -> table.track(B, hour(5), true, 3)))
                .extracting(Position::effectiveTime, Position::correction)
                .containsExactly(tuple(hour(5), 1L), tuple(hour(4), null), tuple(hour(3), 1L));
        assertThat(this.<List<Position>>read(table -> table.track(A, hour(2), false, 3)))
                .isEmpty();
        assertThat(this.<Optional<Position>>read(table -> table.corrected(published)))
                .map(Position::cfr)
                .contains(B);
        assertThat(this.<List<Position>>read(table -> table.corrected(List.of(early, published))))
                .map(Position::cfr)
                .containsExactly(A, B);
        assertThat(this.<Map<String, TrackWindow>>read(table -> table.windows(Map.of(A, hour(1), B, hour(4)))))
                .containsOnly(Map.entry(A, new TrackWindow(List.of(early), hour(1), true)));
        assertThat(this.<Optional<LastHeard>>read(table -> table.lastHeard(TERMINAL)))
                .map(heard -> heard.placed().cfr())
                .contains(B);
        assertThat(this.<List<Position>>read(table -> table.all(Selection.ALL.withVessel(B))
                        .page(null, false, 100)
                        .items()))
                .filteredOn(position -> !position.hasBelievableTime())
                .hasSize(1);
        assertThat(this.<List<String>>read(table -> table.vesselsOf(published.frame())))
                .containsExactly(B);

        assertThat(move(B, 3)).as("nothing is left to correct").isEmpty();
        assertThat(move(C, 0)).extracting(Correction::formerCfr).containsExactly(A, B);
        assertThat(move(null, 7))
                .extracting(Correction::track, Correction::cfr)
                .containsExactly(tuple(TERMINAL.digits(), null));
        assertThat(hoursOf(C)).containsExactly(1L, 3L, 5L);
        move(A, 0);
        assertThat(hoursOf(A)).containsExactly(1L, 3L, 5L, 7L, 8L);
        assertThat(hoursOf(B)).containsExactly(2L, 4L, 6L);
        assertThat(store.<List<Correction>>read(tables -> tables.corrections().concerning(B, hour(8), hour(9))))
                .extracting(Correction::id)
                .containsExactly(1L, 3L);
        assertThat(store.stream(
                        2,
                        tables ->
                                tables.corrections().all(Selection.of(TERMINAL).withVessel(C))))
                .extracting(Correction::id)
                .containsExactly(4L, 5L);
        assertThat(storedRows()).isEqualTo(stored);
        assertThat(database.published(Correction.TOPIC))
                .hasSize(6)
                .allMatch(message -> message.get("version").getAsInt() == 1);
        assertThat(faults()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void aWithdrawnPositionIsInNoQueryAndOnlyAManualOneCanBe(TestDatabase kind) {
        open(kind);
        Position live = keep(TERMINAL, A, 1, Source.LIVE);
        Position manual = keep(TERMINAL, A, 2, Source.MANUAL);

        withdraw(manual, "Mistyped");
        move(B, 0);

        assertThat(hoursOf(A)).isEmpty();
        assertThat(hoursOf(B)).containsExactly(1L);
        assertThat(store.stream(0, tables -> tables.positions().all(Selection.ALL)))
                .extracting(Position::id)
                .containsExactly(live.id());
        assertThat(this.<Optional<Position>>read(table -> table.current(TERMINAL)))
                .map(Position::id)
                .contains(live.id());
        assertThat(this.<Optional<Position>>read(table -> table.lastManual(TERMINAL)))
                .isEmpty();
        assertThat(this.<Set<Serial>>read(PositionTable::reportingByHand)).isEmpty();
        assertThat(this.<Optional<Position>>read(table -> table.corrected(manual)))
                .isEmpty();
        assertThat(this.<List<Position>>read(table -> table.corrected(List.of(manual, live))))
                .map(Position::id)
                .containsExactly(live.id());
        assertThatThrownBy(() -> withdraw(manual, "Again"))
                .satisfies(refusal -> assertThat(sentenceOf(refusal).key()).isEqualTo("correction.withdrawn-already"));
        assertThatThrownBy(() -> withdraw(live, "Awkward"))
                .satisfies(refusal -> assertThat(sentenceOf(refusal).key()).isEqualTo("correction.not-manual"));
        assertThatThrownBy(() -> withdraw(keep(TERMINAL, B, 3, Source.MANUAL), " "))
                .hasMessageContaining("reason");
        assertThat(faults()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void whatSqlChangesAddsOrRemovesIsNamed(TestDatabase kind) {
        open(kind);
        IntStream.of(1, 2, 3).forEach(hour -> keep(TERMINAL, A, hour, Source.LIVE));
        keep(OTHER, B, 1, Source.LIVE);
        withdraw(keep(TERMINAL, A, 4, Source.MANUAL), "Mistyped");
        move(B, 2);
        String positions = "In what the corrections say of positions: ";

        assertNamed("update correction set reason = 'Other' where id = 1", "In the corrections: changed 1.");
        assertNamed("update correction set kind = 'rubbish' where id = 2", "In the corrections: changed 2.");
        assertNamed("update correction set last_position = 9 where id = 2", "In the corrections: changed 2.");
        assertNamed("delete from correction where id = 2", "In the corrections: removed 2.");
        assertNamed(
                "insert into correction select 7, reporter, kind, entered, actor, reason, first_time, last_time, former_track, track, withdrawn, positions, last_position from correction where id = 2",
                "In the corrections: added 7.");
        assertNamed("update corrected_position set track = 'X' where position_id = 2", positions + "changed 2.");
        assertNamed("update corrected_position set moment = 0 where position_id = 2", positions + "changed 2.");
        assertNamed("update corrected_position set withdrawn = not withdrawn", positions + "changed 2, 3, 5.");
        assertNamed("delete from corrected_position where position_id = 5", positions + "removed 5.");
        assertNamed(
                "insert into corrected_position select id, fix_time, 2, 'X', true from position where id in (1, 4)",
                positions + "added 1, 4.");
    }

    @ParameterizedTest
    @EnumSource
    void correctedPositionsExpireAndTheirCorrectionStays(TestDatabase kind) {
        open(kind);
        IntStream.of(1, 2, 3, 4).forEach(hour -> keep(TERMINAL, A, hour, Source.LIVE));
        move(B, 0);

        database.expire(hour(3));

        assertThat(hoursOf(B)).containsExactly(3L, 4L);
        assertThat(database.count("corrected_position")).isEqualTo(2);
        assertThat(database.count("correction")).isEqualTo(1);
        assertThat(faults()).isEmpty();
    }

    /** The change is rolled back. */
    private void assertNamed(String change, String fault) {
        List<String> found = new ArrayList<>();
        assertThatThrownBy(() -> store.change(tables -> {
                    tables.sql().update(change);
                    found.addAll(tables.corrections().faults());
                    throw new RefusedException("Undone.");
                }))
                .hasMessage("Undone.");
        assertThat(found).as(change).contains(fault);
    }

    private void open(TestDatabase kind) {
        database = new TestStore(kind, folder);
        store = database.store();
        store.change(tables ->
                Stream.of(TERMINAL, OTHER).forEach(serial -> tables.terminals().save(Terminal.blank(serial, "any"))));
    }

    private List<Correction> move(String cfr, int since) {
        return store.write(tables -> tables.corrections().move(TERMINAL, cfr, hour(since), null, hour(24)));
    }

    private void withdraw(Position position, String reason) {
        store.change(tables -> tables.corrections().withdraw(position.id(), reason, hour(24)));
    }

    private <T> T read(Function<PositionTable, T> query) {
        return store.read(tables -> query.apply(tables.positions()));
    }

    private List<String> faults() {
        return store.read(tables -> tables.corrections().faults());
    }

    private List<String> storedRows() {
        return store.read(tables ->
                tables.sql().list("select id, cfr from position order by id", row -> row.number() + row.text()));
    }

    /** Reads in pages of two, and holds the listing in an area and the one backwards against it. */
    private List<Long> hoursOf(String vessel) {
        Selection selection = Selection.ALL.withVessel(vessel);
        List<Position> forwards = pages(selection, false);
        List<Position> backwards = pages(selection.withArea(Area.of(new Box(-10, 41, -8, 43))), true);
        Collections.reverse(backwards);
        assertThat(backwards).isEqualTo(forwards).allMatch(position -> vessel.equals(position.cfr()));
        return forwards.stream()
                .map(position ->
                        Duration.between(MIDNIGHT, position.effectiveTime()).toHours())
                .toList();
    }

    private List<Position> pages(Selection selection, boolean backwards) {
        List<Position> positions = new ArrayList<>();
        String cursor = null;
        do {
            Slice<Position> page = store.slice(
                    new Slice.Range(cursor, 2, backwards),
                    tables -> tables.positions().all(selection));
            positions.addAll(page.items());
            cursor = page.next();
        } while (cursor != null);
        return positions;
    }

    private Position keep(Serial terminal, String cfr, int hour, Source source) {
        return keep(terminal, cfr, hour(hour), hour(hour), source, ClockVerdict.OK);
    }

    private Position keep(
            Serial terminal, String cfr, Instant time, Instant carried, Source source, ClockVerdict clock) {
        UUID id = UUID.randomUUID();
        Report report =
                new Report(new Fix(time, new Place(42, -9), null, null, null), source, Event.ROUTINE, null, null);
        return store.write(tables -> {
            long frame = tables.frames()
                    .add(
                            new Frame("any", "link", source, "peer", carried, Bytes.EMPTY, Map.of("id", id.toString())),
                            new Verdict(Map.of(), null, terminal, null));
            Position position = new Position(id, terminal, "any", cfr, report, carried, frame, carried, clock);
            tables.positions().add(terminal.digits(), position);
            return position;
        });
    }

    private static Instant hour(int hour) {
        return MIDNIGHT.plus(Duration.ofHours(hour));
    }

    private static Sentence sentenceOf(Throwable refusal) {
        return ((RefusedException) refusal).sentence();
    }
}
