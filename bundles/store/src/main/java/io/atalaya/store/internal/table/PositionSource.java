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
 * Rows that one index gives in order. A listing has two such parts, which are read apart and merged.
 *
 * @param condition which rows these are. For a part of a track, it takes the track's name
 * @param time what orders the rows
 */
record PositionSource(String tables, String condition, String time) {
    static final PositionSource UNCORRECTED = new PositionSource(
            PositionQueries.POSITIONS,
            PositionQueries.TRACK + " = ? and position_id is null",
            PositionQueries.EFFECTIVE_TIME);
    static final PositionSource CORRECTED =
            new PositionSource("corrected_position cross join position", "track = ? and id = position_id", "moment");
    /** Nearly all positions. */
    static final PositionSource AT_THEIR_OWN_TIME =
            new PositionSource(PositionQueries.POSITIONS, "effective is null", "fix_time");

    static final PositionSource AT_THE_CARRIERS_TIME =
            new PositionSource(PositionQueries.POSITIONS, "effective is not null", "effective");

    /** An item of a listing, with its place in it. */
    record Row<T>(Listing.Cursor cursor, T item) {}

    /**
     * Returns the rows of a selection after a cursor, by their effective time.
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
        for (PositionSource source : selection.vessel() == null
                ? List.of(AT_THEIR_OWN_TIME, AT_THE_CARRIERS_TIME)
                : List.of(UNCORRECTED, CORRECTED)) {
            Where beyond = new Where().beyond(start, source.time, backwards);
            Where where = (selection.vessel() == null
                            ? beyond.and(source.condition)
                            : beyond.and(source.condition, selection.vessel()))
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
