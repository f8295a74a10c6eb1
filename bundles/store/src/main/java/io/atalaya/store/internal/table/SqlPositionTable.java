package io.atalaya.store.internal.table;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Batches;
import io.atalaya.api.Serial;
import io.atalaya.api.dump.Coverage;
import io.atalaya.api.evidence.Area;
import io.atalaya.api.evidence.Correction;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.Slice;
import io.atalaya.store.LastHeard;
import io.atalaya.store.PositionTable;
import io.atalaya.store.TrackWindow;
import io.atalaya.store.sql.Columns;
import io.atalaya.store.sql.Listing;
import io.atalaya.store.sql.Paging;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import io.atalaya.store.sql.Where;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

record SqlPositionTable(Statements statements) implements PositionTable {

    @Override
    public boolean add(String reporter, Position position) {
        return PositionRow.insert(statements, reporter, position);
    }

    @Override
    public List<Position> current(Collection<Serial> terminals) {
        return select(
                PositionQueries.CURRENT,
                PositionQueries.STILL_ABOARD + " and t.serial in " + Statements.oneOf(terminals),
                terminals);
    }

    @Override
    public List<Position> current(String after, int limit) {
        return select(
                PositionQueries.CURRENT,
                PositionQueries.STILL_ABOARD + " and t.serial > ? order by t.serial limit ?",
                Columns.text(after),
                limit);
    }

    @Override
    public Optional<Position> newestLive(Serial terminal) {
        return select(PositionQueries.NEWEST_LIVE, "t.serial = ?", terminal.digits()).stream()
                .findFirst();
    }

    /** The inner select keeps the terminal's other columns, which share names with a position's, out of sight. */
    private List<Position> select(String id, String terminals, Object... values) {
        String query =
                "select %s from (select serial, cfr as aboard, former_vessels from terminal) t cross join %s where id = (%s) and %s"
                        .formatted(PositionRow.COLUMNS, PositionQueries.POSITIONS, id, terminals);
        return statements.list(query, PositionRow::read, values).stream()
                .map(PositionRow::position)
                .toList();
    }

    @Override
    public List<Position> track(String track, Instant from, boolean backwards, int limit) {
        Comparator<Position> order = Comparator.comparing(Position::effectiveTime);
        return statements
                .list(
                        backwards ? PositionQueries.TRACK_BACKWARDS : PositionQueries.TRACK_FORWARDS,
                        row -> PositionRow.read(row).position(),
                        track,
                        from,
                        limit,
                        track,
                        from,
                        limit)
                .stream()
                .sorted(backwards ? order.reversed() : order)
                .limit(limit)
                .toList();
    }

    @Override
    public Map<String, TrackWindow> windows(Map<String, Instant> moments) {
        return moments.isEmpty() ? Map.of() : TrackWindows.read(statements, moments);
    }

    @Override
    public Map<Serial, LastHeard> lastHeard(Collection<Serial> terminals) {
        return statements
                .list(
                        PositionQueries.LAST_HEARD + Statements.oneOf(terminals),
                        PositionQueries::readLastHeard,
                        terminals)
                .stream()
                .collect(Collectors.toMap(LastHeard::serial, heard -> heard));
    }

    @Override
    public Listing<Position> all(Selection selection) {
        Area area = selection.area();
        if (area != null) {
            return new PositionsInArea(statements, selection, area);
        }
        return (start, backwards, size) -> Paging.page(
                PositionSource.page(
                        statements,
                        selection,
                        start,
                        backwards,
                        size,
                        where -> where,
                        PositionRow.COLUMNS,
                        row -> PositionRow.read(row).position()),
                size,
                PositionSource.Row::item,
                PositionSource.Row::cursor);
    }

    @Override
    public Slice<Position> arrivals(Listing.@Nullable Cursor after, int size) {
        if (after == null) {
            long last = statements.lastId("position");
            return new Slice<>(List.of(), new Listing.Cursor(0, last).toString());
        }
        List<PositionRow> rows = new Where()
                .and("id > ?", after.id())
                .and(PositionQueries.STANDING)
                .list(statements, PositionRow.SELECT, PositionRow::read, "id", size);
        Listing.Cursor next = rows.isEmpty()
                ? after
                : new Listing.Cursor(0, rows.get(rows.size() - 1).id());
        return new Slice<>(rows.stream().map(PositionRow::position).toList(), next.toString());
    }

    @Override
    public List<Position> liveAround(Serial terminal, Instant time) {
        return PositionQueries.LIVE_AROUND.stream()
                .flatMap(
                        query -> statements
                                .list(
                                        query,
                                        row -> PositionRow.read(row).position(),
                                        terminal.digits(),
                                        time.toEpochMilli())
                                .stream())
                .toList();
    }

    @Override
    public List<Coverage.Gap> powerOffPeriods(Serial terminal, Instant from, Instant to) {
        return statements
                .list(
                        PositionQueries.POWER_OFF_PERIODS,
                        row -> new Coverage.Gap(
                                Instant.ofEpochMilli(row.number()),
                                requireNonNullElse(Columns.instant(row.optionalNumber()), to)),
                        terminal.digits(),
                        from.minus(Duration.ofDays(366)).toEpochMilli(),
                        to.toEpochMilli())
                .stream()
                .filter(period -> period.to().isAfter(from))
                .toList();
    }

    @Override
    public List<Position> foreignInMinute(String reporter, @Nullable String callSign, Instant time) {
        long start = time.truncatedTo(ChronoUnit.MINUTES).toEpochMilli();
        return Stream.concat(
                        where(
                                "reporter = ? and fix_time between ? and ?",
                                Columns.text(reporter),
                                start,
                                start + 59_999)
                                .stream(),
                        where(
                                "ircs = ? and fix_time between ? and ?",
                                Columns.optionalText(callSign),
                                start,
                                start + 59_999)
                                .stream())
                .toList();
    }

    @Override
    public Optional<Position> lastWithCfr(String callSign, Instant from, Instant to) {
        return where(
                        "ircs = ? and fix_time between ? and ? and coalesce(track, cfr) is not null order by fix_time desc limit 1",
                        Columns.text(callSign),
                        from.toEpochMilli(),
                        to.toEpochMilli())
                .stream()
                .findFirst();
    }

    @Override
    public Optional<Position> corrected(Position position) {
        Serial terminal = position.terminal();
        byte[] id = Columns.bytes(position.id());
        Instant time = position.report().fix().time();
        String query = "select withdrawn, " + PositionRow.COLUMNS + " from " + PositionQueries.POSITIONS
                + " where uuid = ? and ";
        ResultRow.Reader<Optional<Position>> unlessWithdrawn = row -> row.flag()
                ? Optional.empty()
                : Optional.of(PositionRow.read(row).position());
        return (terminal == null
                        ? statements.first(query + "frame = ?", unlessWithdrawn, id, position.frame())
                        : statements.first(
                                query + "reporter = ? and fix_time = ?", unlessWithdrawn, id, terminal, time))
                .map(stored -> stored.map(found -> found.correction() == null
                        ? position
                        : new Position(
                                position.id(),
                                terminal,
                                position.carrier(),
                                found.cfr(),
                                position.report(),
                                position.received(),
                                position.frame(),
                                position.carried(),
                                position.clock(),
                                position.foreign(),
                                found.correction())))
                .orElse(Optional.of(position));
    }

    @Override
    public List<Position> corrected(List<Position> positions) {
        Set<UUID> unchanged = new HashSet<>();
        for (List<Position> some : Batches.of(positions, Statements.MOST_VALUES)) {
            List<Long> frames = some.stream().map(Position::frame).toList();
            List<byte[]> ids =
                    some.stream().map(position -> Columns.bytes(position.id())).toList();
            unchanged.addAll(statements.list(
                    "select uuid from %s where frame in %s and uuid in %s and position_id is null"
                            .formatted(PositionQueries.POSITIONS, Statements.oneOf(frames), Statements.oneOf(ids)),
                    row -> Columns.uuid(row.bytes()),
                    frames,
                    ids));
        }
        return positions.stream()
                .flatMap(position ->
                        unchanged.contains(position.id()) ? Stream.of(position) : corrected(position).stream())
                .toList();
    }

    @Override
    public List<String> tracksWithCallSign(String callSign) {
        return new ForeignTracks(statements).withCallSign(callSign);
    }

    @Override
    public List<String> tracksNamed(Predicate<String> name) {
        return new ForeignTracks(statements).named(name);
    }

    @Override
    public Set<Serial> reportingByHand() {
        return Set.copyOf(statements.list(PositionQueries.REPORTING_BY_HAND, row -> new Serial(row.text())));
    }

    @Override
    public Optional<Position> lastManual(Serial terminal) {
        return where("reporter = ? and source = 'manual' order by fix_time desc limit 1", terminal.digits()).stream()
                .findFirst();
    }

    @Override
    public List<Position> lastForeign(Instant since) {
        Map<String, Position> last = new LinkedHashMap<>();
        for (Position position : where(
                "source = 'foreign' and fix_time >= ? and lat is not null and clock is null order by fix_time",
                since.toEpochMilli())) {
            // Its first reports may have come before its CFR was known.
            last.remove(String.valueOf(position.foreign().callSign()));
            last.put(
                    position.cfr() != null
                            ? position.cfr()
                            : String.valueOf(position.foreign().callSign()),
                    position);
        }
        return List.copyOf(last.values());
    }

    @Override
    public String trackOf(Position position) {
        return Optional.ofNullable(position.cfr())
                .or(() -> Optional.ofNullable(position.terminal()).map(Serial::digits))
                .or(() -> statements.first(
                        "select " + PositionQueries.CORRECTED_TRACK + " from " + PositionQueries.POSITIONS
                                + " where frame = ? and fix_time + 0 = ? limit 1",
                        ResultRow::text,
                        position.frame(),
                        position.report().fix().time().toEpochMilli()))
                .orElse("foreign:unknown");
    }

    @Override
    public List<String> vesselsOf(long frame) {
        return statements.list(
                "select distinct %1$s from %2$s where frame = ? and %1$s is not null"
                        .formatted(PositionQueries.CORRECTED_CFR, PositionQueries.POSITIONS),
                ResultRow::text,
                frame);
    }

    @Override
    public Optional<Position> withdrawnBy(Correction correction) {
        return Optional.ofNullable(correction.position())
                .flatMap(id -> statements.first(
                        PositionRow.SELECT + " where source = 'manual' and reporter = ? and uuid = ?",
                        row -> PositionRow.read(row).position(),
                        correction.terminal(),
                        Columns.bytes(id)));
    }

    @Override
    public List<Position> ofFrame(long frame) {
        return where("frame = ?", frame);
    }

    private List<Position> where(String condition, @Nullable Object... values) {
        return statements.list(
                PositionRow.SELECT + " where " + PositionQueries.STANDING + " and " + condition,
                row -> PositionRow.read(row).position(),
                values);
    }

    @Override
    public void heardStale(Serial terminal, Instant carried) {
        statements.update("""
        insert into watch_stale values (?, ?, null) on conflict (terminal) do update
        set previous = watch_stale.carried, carried = excluded.carried
        where excluded.carried >= watch_stale.carried + 600000""", terminal.digits(), carried.toEpochMilli());
    }
}
