package io.atalaya.store.internal.table;

import io.atalaya.api.evidence.Selection;
import io.atalaya.store.sql.Listing;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import io.atalaya.store.sql.Where;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Rows that one index gives in order. A track has two such parts, which are read apart and merged.
 *
 * @param ofTrack the condition that takes a track's name
 * @param time what orders the rows
 */
record PositionSource(String tables, String ofTrack, String time) {
    static final PositionSource UNCORRECTED = new PositionSource(
            PositionQueries.POSITIONS,
            PositionQueries.TRACK + " = ? and position_id is null",
            PositionQueries.EFFECTIVE_TIME);
    static final PositionSource CORRECTED =
            new PositionSource("corrected_position cross join position", "track = ? and id = position_id", "moment");
    private static final PositionSource BY_FIX_TIME =
            new PositionSource(PositionQueries.POSITIONS, PositionQueries.CORRECTED_TRACK + " = ?", "fix_time");

    /** An item of a listing, with its place in it. */
    record Row<T>(Listing.Cursor cursor, T item) {}

    /**
     * Returns the rows of a selection after a cursor. A vessel's are listed by their effective time, and others by the time of the fix.
     *
     * @param narrow adds conditions of the caller's own
     */
    static <T> List<Row<T>> page(
            Statements statements,
            Selection selection,
            Listing.@Nullable Cursor start,
            boolean backwards,
            int size,
            UnaryOperator<Where> narrow,
            String columns,
            ResultRow.Reader<T> reader) {
        List<Row<T>> rows = new ArrayList<>();
        for (PositionSource source :
                selection.vessel() == null ? List.of(BY_FIX_TIME) : List.of(UNCORRECTED, CORRECTED)) {
            Where where = new Where()
                    .beyond(start, source.time, backwards)
                    .and(source.ofTrack, selection.vessel())
                    .and(PositionQueries.STANDING)
                    .within(selection, "reporter", source.time);
            rows.addAll(narrow.apply(where)
                    .list(
                            statements,
                            "select %s as listed_time, id as listed_id, %s from %s"
                                    .formatted(source.time, columns, source.tables),
                            row -> new Row<>(new Listing.Cursor(row.number(), row.number()), reader.read(row)),
                            Where.byTime(source.time, backwards),
                            size));
        }
        Comparator<Row<T>> order =
                Comparator.<Row<T>>comparingLong(row -> row.cursor.time()).thenComparingLong(row -> row.cursor.id());
        rows.sort(backwards ? order.reversed() : order);
        return rows.subList(0, Math.min(size, rows.size()));
    }
}
