package io.atalaya.store.sql;

import static java.util.stream.Collectors.joining;

import io.atalaya.api.evidence.Selection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/**
 * Pages by id through the rows of a period. Rows come late, so the period may lie anywhere among the ids, and a plain index by time
 * would have all of it sorted for each page. The table's index is by time within each block of ids, and a page asks block by block.
 *
 * @param conditions in SQL, all but the period and the cursor
 * @param narrow whether those have an index of their own, which leaves few rows
 */
public record PeriodPages(
        Statements statements,
        String table,
        String time,
        Selection period,
        Supplier<Where> conditions,
        boolean narrow) {
    /** As in the indexes' definitions. */
    private static final int IDS_TO_A_BLOCK = 16_384;

    /** Lists rows by these columns. */
    public <T> Listing<T> of(String columns, ResultRow.Reader<T> reader, ToLongFunction<T> id) {
        return of(
                ids -> statements.list(
                        "select %s from %s where id in (%s)"
                                .formatted(
                                        columns,
                                        table,
                                        ids.stream().map(String::valueOf).collect(joining(", "))),
                        reader),
                id);
    }

    /** {@code byIds} reads the rows of a page, in any order. */
    public <T> Listing<T> of(Function<List<Long>, List<T>> byIds, ToLongFunction<T> id) {
        return (start, backwards, size) -> {
            long from = start != null ? start.id() : backwards ? statements.lastId(table) + 1 : 0;
            List<Long> ids = ids(from, backwards, size);
            Comparator<T> order = Comparator.comparingLong(id);
            List<T> rows = ids.isEmpty()
                    ? List.of()
                    : byIds.apply(ids).stream()
                            .sorted(backwards ? order.reversed() : order)
                            .toList();
            return Paging.page(rows, size, row -> row, row -> new Listing.Cursor(0, id.applyAsLong(row)));
        };
    }

    private List<Long> ids(long from, boolean backwards, int size) {
        if (narrow || (period.from() == null && period.to() == null)) {
            return list(beyond("id", from, backwards), "id", backwards, size);
        }
        List<Long> ids = new ArrayList<>();
        long block = nextBlock(from, backwards);
        while (block >= 0 && ids.size() < size) {
            // The sum keeps the database from walking the ids.
            Where inBlock = beyond("id + 0", from, backwards).and("id / " + IDS_TO_A_BLOCK + " = ?", block);
            ids.addAll(list(inBlock, "id + 0", backwards, size - ids.size()));
            block = nextBlock(backwards ? block * IDS_TO_A_BLOCK : (block + 1) * IDS_TO_A_BLOCK - 1, backwards);
        }
        return ids;
    }

    /** Returns the block of the next row beyond an id, or -1. A restore leaves millions of blocks empty. */
    private long nextBlock(long id, boolean backwards) {
        return list(new Where().and(backwards ? "id < ?" : "id > ?", id), "id", backwards, 1).stream()
                .findFirst()
                .map(next -> next / IDS_TO_A_BLOCK)
                .orElse(-1L);
    }

    private Where beyond(String id, long from, boolean backwards) {
        return conditions
                .get()
                .and(id + (backwards ? " < ?" : " > ?"), from)
                .and(time + " >= ?", Columns.millis(period.from()))
                .and(time + " <= ?", Columns.millis(period.to()));
    }

    private List<Long> list(Where where, String id, boolean backwards, int size) {
        return where.list(
                statements, "select id from " + table, ResultRow::number, id + (backwards ? " desc" : ""), size);
    }
}
