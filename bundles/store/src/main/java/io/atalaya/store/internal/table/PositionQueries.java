package io.atalaya.store.internal.table;

import io.atalaya.api.evidence.Position;

/** The SQL that finds one terminal's reports by its own index, however long the history. */
public final class PositionQueries {
    private static final String BELIEVABLE = "fix_time <= received + " + Position.MOST_AHEAD.toMillis();
    public static final String BEFORE = neighbours(true);
    public static final String AFTER = neighbours(false);
    static final String CURRENT = newest("lat is not null");
    static final String NEWEST_LIVE = newest("source = 'live'");

    private PositionQueries() {}

    /**
     * Selects all the reports of the nearest time, since a second key to order by would cost SQLite a sorter. That time
     * is given as a bound: for an equality SQLite takes the index by time, and reads the whole fleet's minute.
     */
    private static String neighbours(boolean before) {
        String side = before ? "<" : ">";
        String candidates =
                "from position where reporter = ? and source = 'live' and lat is not null and %s and fix_time %s= ? and (fix_time <> ? or frame %s ?)"
                        .formatted(BELIEVABLE, side, side);
        return "select %s %s and (select fix_time %s order by fix_time %s limit 1) %s= fix_time"
                .formatted(PositionRow.COLUMNS, candidates, candidates, before ? "desc" : "asc", side);
    }

    /** Returns a subquery for the id of the newest report of the terminal {@code t}, in two steps as {@link #neighbours} is. */
    private static String newest(String condition) {
        String candidates = "from position where reporter = t.serial and %s and %s".formatted(condition, BELIEVABLE);
        // For a bare max(id), PostgreSQL may walk back through every position until it meets this terminal's.
        return "select max(id + 0) %s and fix_time >= (select fix_time %s order by fix_time desc limit 1)"
                .formatted(candidates, candidates);
    }

    /** Takes a condition on the terminal {@code t}. */
    public static String lastHeard(String condition) {
        return """
    select %s, coalesce(p.fix_time, (select min(changed) from binding where terminal = t.serial)),
        p.received, case when p.event = 'power-off' then true else false end, p.lat, p.lon
    from terminal t left join position p on p.id = (%s) where %s""".formatted(TerminalRow.SCHEDULE_COLUMNS, NEWEST_LIVE, condition);
    }
}
