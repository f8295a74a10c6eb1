package io.atalaya.store.internal.table;

import static java.util.stream.Collectors.collectingAndThen;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.atalaya.api.evidence.Position;
import io.atalaya.store.TrackWindow;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads a {@link TrackWindow} of many tracks with one query. */
public final class TrackWindows {
    private static final String TIME = PositionQueries.EFFECTIVE_TIME;
    private static final String OF_THE_TRACK = "position_id is null and " + PositionQueries.TRACK + " = name";

    private record Row(String track, Instant trackBegins, boolean reachesTheEnd, Position position) {}

    private TrackWindows() {}

    static Map<String, TrackWindow> read(Statements sql, Map<String, Instant> moments) {
        List<Object> values = moments.entrySet().stream()
                .<Object>flatMap(wanted -> Stream.of(wanted.getKey(), wanted.getValue()))
                .toList();
        ResultRow.Reader<Row> reader = row -> new Row(
                row.text(), row.time(), row.flag(), PositionRow.read(row).position());
        return sql.list(query(moments.size()), reader, values).stream()
                .collect(groupingBy(Row::track, collectingAndThen(toList(), TrackWindows::window)));
    }

    private static TrackWindow window(List<Row> rows) {
        return new TrackWindow(
                rows.stream().map(Row::position).toList(),
                rows.get(0).trackBegins(),
                rows.get(0).reachesTheEnd());
    }

    /** It takes each track's name and moment. */
    public static String query(int tracks) {
        return """
                with wanted (name, around) as (values (?, ?)%s),
                bounds as materialized (
                    select name, around, (%s) as begins, (%s) as earlier, (%s) as later from wanted
                    where not exists (select 1 from corrected_position where track = name))
                select name, begins, later is null, %s from bounds cross join %s
                where %s and %s between coalesce(earlier, begins) and coalesce(later, around)""".formatted(
                        ", (?, ?)".repeat(tracks - 1),
                        firstTime("", "asc"),
                        firstTime("and " + TIME + " < around", "desc") + " offset 1",
                        firstTime("and " + TIME + " > around", "asc"),
                        PositionRow.COLUMNS,
                        PositionQueries.POSITIONS,
                        OF_THE_TRACK,
                        TIME);
    }

    private static String firstTime(String condition, String order) {
        return "select %1$s from %2$s where %3$s %4$s order by %1$s %5$s limit 1"
                .formatted(TIME, PositionQueries.POSITIONS, OF_THE_TRACK, condition, order);
    }
}
