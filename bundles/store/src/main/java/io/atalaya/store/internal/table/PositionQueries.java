package io.atalaya.store.internal.table;

import io.atalaya.api.Event;
import io.atalaya.api.Place;
import io.atalaya.api.Serial;
import io.atalaya.api.Words;
import io.atalaya.api.register.Terminal;
import io.atalaya.store.LastHeard;
import io.atalaya.store.sql.Columns;
import io.atalaya.store.sql.ResultRow;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The SQL that finds a terminal's or a vessel's reports by their own index, however long the history. */
public final class PositionQueries {
    static final String POWER_OFF_PERIODS = """
            select p.fix_time, (select min(n.fix_time) from position n
                                where n.reporter = p.reporter and n.fix_time > p.fix_time and n.source = 'live' and n.clock is null)
            from position p
            where p.reporter = ? and p.fix_time between ? and ? and p.source = 'live' and p.clock is null
              and p.event in ('power-off', 'power-lost')
            order by p.fix_time""";

    static final String REPORTING_BY_HAND = """
            select m.reporter from (select reporter, max(fix_time) as latest from position where source = 'manual' and %s group by reporter) m
            where not exists (select 1 from position p where p.reporter = m.reporter and p.fix_time >= m.latest
                and p.source = 'live' and p.lat is not null and p.clock is null)""".formatted(PositionQueries.NOT_WITHDRAWN);

    /** These two are spelt as in the index position_by_track. */
    static final String TRACK = "coalesce(cfr, reporter)";

    static final String EFFECTIVE_TIME = "coalesce(effective, fix_time)";

    /** Each position beside what the corrections say of it. */
    static final String POSITIONS = "position left join corrected_position on position_id = id";

    static final String CORRECTED_TRACK = "coalesce(track, cfr, reporter)";
    static final String CORRECTED_CFR = "nullif(" + CORRECTED_TRACK + ", reporter)";

    /** Of {@link #POSITIONS}, those that are not withdrawn. */
    static final String STANDING = "withdrawn is not true";

    /** The same, for a query of the table position alone. Only a manual position can be withdrawn, so no other is looked up. */
    private static final String NOT_WITHDRAWN =
            "(source <> 'manual' or not exists (select 1 from corrected_position where position_id = id and withdrawn))";

    public static final String TRACK_BACKWARDS = track(true);
    public static final String TRACK_FORWARDS = track(false);

    static final List<String> LIVE_AROUND = Stream.of("<= ? order by fix_time desc", "> ? order by fix_time")
            .map(side -> "select %s from %s where reporter = ? and source = 'live' and fix_time %s limit 6"
                    .formatted(PositionRow.COLUMNS, POSITIONS, side))
            .toList();

    static final String CURRENT = newest("lat is not null and " + NOT_WITHDRAWN);
    static final String NEWEST_LIVE = newest("source = 'live'");

    /** A terminal's first vessel also owns what came before the register named it. */
    static final String STILL_ABOARD =
            "(t.former_vessels = '{}' or " + CORRECTED_TRACK + " = coalesce(t.aboard, t.serial))";

    /** It ends in {@code in}, for the serials. */
    public static final String LAST_HEARD = lastHeard();

    private PositionQueries() {}

    /** It takes the track, the time and the limit twice: for the positions as they came, and for those that were corrected. */
    private static String track(boolean backwards) {
        return "select * from (%s) uncorrected union all select * from (%s) corrected"
                .formatted(track(PositionSource.UNCORRECTED, backwards), track(PositionSource.CORRECTED, backwards));
    }

    /** Given a bare parameter as its limit, SQLite would plan the query again at each run. */
    private static String track(PositionSource source, boolean backwards) {
        return "select %1$s from %2$s where %3$s and withdrawn is not true and %4$s %5$s ? order by %4$s %6$s limit ? + 0"
                .formatted(
                        PositionRow.COLUMNS,
                        source.tables(),
                        source.condition(),
                        source.time(),
                        backwards ? "<=" : ">=",
                        backwards ? "desc" : "asc");
    }

    /**
     * Returns a subquery for the id of the newest believable report of the terminal {@code t}. It finds the time first, since
     * a second key to order by would cost SQLite a sorter. That time is given as a bound: for an equality SQLite takes the
     * index by time, and reads the whole fleet's minute.
     */
    private static String newest(String condition) {
        String candidates = "from position where reporter = t.serial and %s and clock is null".formatted(condition);
        // For a bare max(id), PostgreSQL may walk back through every position until it meets this terminal's.
        return "select max(id + 0) %s and fix_time >= (select fix_time %s order by fix_time desc limit 1)"
                .formatted(candidates, candidates);
    }

    /** The last place is looked for only if the last report has none. */
    private static String lastHeard() {
        return """
                select t.serial, t.carrier, t.status, t.cfr, t.interval_minutes, t.former_vessels, s.carried, s.previous,
                    exists (select 1 from terminal other where other.cfr = t.cfr and other.serial <> t.serial),
                    case when p.id is null then (select min(changed) from binding where terminal = t.serial) end,
                    case when p.id is null then (select fix_time from position
                        where reporter = t.serial and source = 'live' and clock is null order by fix_time limit 1) end,
                    %s, %s, coalesce(p.effective, p.fix_time), p.lat, p.lon, p.speed, p.course,
                    nullif(coalesce(c.track, p.cfr, p.reporter), p.reporter)
                from terminal t
                left join watch_stale s on s.terminal = t.serial
                left join position r on r.id = (%s)
                left join position p on p.id = case when r.lat is not null then r.id when r.id is not null then (%s) end
                left join corrected_position c on c.position_id = p.id
                left join position w on w.id = (select id from position
                    where reporter = t.serial and clock is not null and source = 'live' order by effective desc limit 1)
                where t.serial in\s""".formatted(heard("r"), heard("w"), NEWEST_LIVE, newest("source = 'live' and lat is not null"));
    }

    private static String heard(String position) {
        return "coalesce(p.effective, p.fix_time), coalesce(p.carried, p.received), p.received, p.event, p.lat is not null, p.frame"
                .replace("p.", position + ".");
    }

    static LastHeard readLastHeard(ResultRow row) throws SQLException {
        Serial serial = new Serial(row.text());
        String carrier = row.text().intern();
        Terminal.Status status = Words.parse(Terminal.Status.class, "status", row.text());
        String cfr = row.optionalText();
        Integer interval = row.optionalInteger();
        Instant fitted = Columns.texts(row.text()).keySet().stream()
                .map(Instant::parse)
                .max(Comparator.naturalOrder())
                .orElse(null);
        Instant staleCarried = Columns.instant(row.optionalNumber());
        Instant stalePrevious = Columns.instant(row.optionalNumber());
        boolean sharesVessel = Objects.equals(row.optionalFlag(), true);
        Instant first = Stream.of(row.optionalNumber(), row.optionalNumber())
                .filter(Objects::nonNull)
                .min(Long::compare)
                .map(Instant::ofEpochMilli)
                .orElse(null);
        LastHeard.Heard report = readHeard(row);
        LastHeard.Heard wrongClock = readHeard(row);
        Instant placedAt = Columns.instant(row.optionalNumber());
        Place place = Columns.place(row.optionalReal(), row.optionalReal());
        LastHeard.Placed placed = placedAt == null || place == null
                ? null
                : new LastHeard.Placed(placedAt, place, row.optionalReal(), row.optionalInteger(), row.optionalText());
        return new LastHeard(
                serial,
                carrier,
                status,
                cfr,
                interval,
                sharesVessel,
                first,
                fitted,
                report,
                placed,
                wrongClock,
                staleCarried == null || stalePrevious == null
                        ? null
                        : new LastHeard.Stale(staleCarried, stalePrevious));
    }

    private static LastHeard.@Nullable Heard readHeard(ResultRow row) throws SQLException {
        Instant time = Columns.instant(row.optionalNumber());
        if (time == null) {
            row.skip(5);
            return null;
        }
        return new LastHeard.Heard(
                time,
                Instant.ofEpochMilli(row.number()),
                Instant.ofEpochMilli(row.number()),
                Words.parse(Event.class, "event", row.text()),
                Objects.equals(row.optionalFlag(), true),
                row.number());
    }
}
