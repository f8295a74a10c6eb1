package io.atalaya.store.internal.table;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Serial;
import io.atalaya.api.dump.Coverage;
import io.atalaya.api.evidence.Area;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.Slice;
import io.atalaya.store.LastHeard;
import io.atalaya.store.PositionTable;
import io.atalaya.store.sql.Columns;
import io.atalaya.store.sql.Listing;
import io.atalaya.store.sql.Paging;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import io.atalaya.store.sql.Where;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

record SqlPositionTable(Statements statements) implements PositionTable {

    @Override
    public boolean add(String reporter, Position position) {
        return PositionRow.insert(statements, reporter, position);
    }

    @Override
    public Optional<Position> current(Serial terminal) {
        return select(PositionQueries.CURRENT, PositionQueries.STILL_ABOARD + " and t.serial = ?", terminal.digits())
                .stream()
                .findFirst();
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
                "select %s from (select serial, cfr as aboard, former_vessels from terminal) t cross join position where id = (%s) and %s"
                        .formatted(PositionRow.COLUMNS, id, terminals);
        return statements.list(query, PositionRow::read, values).stream()
                .map(PositionRow::position)
                .toList();
    }

    @Override
    public List<Position> track(String track, Instant from, boolean backwards, int limit) {
        return statements.list(
                backwards ? PositionQueries.TRACK_BACKWARDS : PositionQueries.TRACK_FORWARDS,
                row -> PositionRow.read(row).position(),
                Columns.text(track),
                from.toEpochMilli(),
                limit);
    }

    @Override
    public List<LastHeard> lastHeard(String after, int limit) {
        return statements.list(PositionQueries.LAST_HEARD_OF_PAGE, PositionQueries::readLastHeard, after, limit);
    }

    @Override
    public Optional<LastHeard> lastHeard(Serial terminal) {
        return statements.first(PositionQueries.LAST_HEARD_OF_ONE, PositionQueries::readLastHeard, terminal.digits());
    }

    @Override
    public Listing<Position> all(Selection selection) {
        Area area = selection.area();
        if (area != null) {
            return new PositionsInArea(statements, selection, area);
        }
        return (start, backwards, size) -> {
            String time = PositionQueries.timeOf(selection);
            List<PositionRow> rows = PositionQueries.of(selection, start, backwards)
                    .list(
                            statements,
                            "select " + PositionRow.COLUMNS + " from position",
                            PositionRow::read,
                            Where.byTime(time, backwards),
                            size);
            return Paging.page(
                    rows,
                    size,
                    PositionRow::position,
                    row -> new Listing.Cursor(
                            selection.vessel() == null
                                    ? row.position().report().fix().time().toEpochMilli()
                                    : row.position().effectiveTime().toEpochMilli(),
                            row.id()));
        };
    }

    @Override
    public Slice<Position> arrivals(Listing.@Nullable Cursor after, int size) {
        if (after == null) {
            long last = statements.number("select coalesce(max(id), 0) from position");
            return new Slice<>(List.of(), new Listing.Cursor(0, last).toString());
        }
        List<PositionRow> rows = new Where()
                .and("id > ?", after.id())
                .list(statements, "select " + PositionRow.COLUMNS + " from position", PositionRow::read, "id", size);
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
                        "ircs = ? and fix_time between ? and ? and cfr is not null order by fix_time desc limit 1",
                        Columns.text(callSign),
                        from.toEpochMilli(),
                        to.toEpochMilli())
                .stream()
                .findFirst();
    }

    @Override
    public void giveCfr(String callSign, String flag, String cfr, Instant from, Instant to) {
        String unnamed = "ircs = ? and coalesce(flag, ?) = ? and fix_time between ? and ? and cfr is null";
        Object[] values = {Columns.text(callSign), flag, flag, from.toEpochMilli(), to.toEpochMilli()};
        for (String track :
                statements.list("select distinct reporter from position where " + unnamed, ResultRow::text, values)) {
            statements.update(
                    "update position set cfr = ? where " + unnamed,
                    Stream.concat(Stream.of(Columns.text(cfr)), Stream.of(values))
                            .toArray());
            statements.update(
                    "insert into given_cfr (track, cfr, first_time, last_time) values (?, ?, ?, ?)",
                    track,
                    cfr,
                    from,
                    to);
        }
    }

    @Override
    public Optional<String> foreignTrack(String callSign) {
        return statements.first(
                "select " + PositionQueries.TRACK + " from position where ircs = ? order by fix_time desc limit 1",
                ResultRow::text,
                Columns.text(callSign));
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
    public List<Position> wrongClocks(Selection selection) {
        Area area = selection.area();
        return new Where()
                        .and("clock is not null")
                        .and(PositionQueries.TRACK + " = ?", selection.vessel())
                        .within(selection, "reporter", "effective")
                        .list(
                                statements,
                                "select " + PositionRow.COLUMNS + " from position",
                                row -> PositionRow.read(row).position(),
                                "reporter, effective",
                                Integer.MAX_VALUE)
                        .stream()
                        .filter(position -> area == null
                                || Optional.ofNullable(position.report().fix().place())
                                        .filter(area::contains)
                                        .isPresent())
                        .toList();
    }

    @Override
    public String trackOf(Position position) {
        return Optional.ofNullable(position.cfr())
                .or(() -> Optional.ofNullable(position.terminal()).map(Serial::digits))
                .or(() -> statements.first(
                        "select " + PositionQueries.TRACK
                                + " from position where frame = ? and fix_time + 0 = ? limit 1",
                        ResultRow::text,
                        position.frame(),
                        position.report().fix().time().toEpochMilli()))
                .orElse("foreign:unknown");
    }

    @Override
    public List<String> vesselsOf(long frame) {
        return statements.list(
                "select distinct cfr from position where frame = ? and cfr is not null", ResultRow::text, frame);
    }

    private List<Position> where(String condition, @Nullable Object... values) {
        return statements.list(
                "select " + PositionRow.COLUMNS + " from position where " + condition,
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

    @Override
    public List<GivenCfr> givenCfrs() {
        return statements.list(
                "select id, track, cfr, first_time, last_time from given_cfr order by id",
                row -> new GivenCfr(row.number(), row.text(), row.text(), row.time(), row.time()));
    }

    @Override
    public void forget(GivenCfr given) {
        statements.update("delete from given_cfr where id = ?", given.id());
    }
}
