package io.atalaya.store.internal.sql;

import io.atalaya.api.evidence.Selection;
import io.atalaya.store.Listing;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.hibernate.StatelessSession;

/**
 * Pages by id through the rows of a period. Walking the ids is quick where most rows are in the period, and the index by time
 * where few are. Neither database can tell which it is, so a page tries a short walk first.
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
    private static final int WALK_FOR_EACH_ROW = 10;

    public <R, T> Listing<T> of(StatelessSession session, Class<R> type, Function<R, T> item, ToLongFunction<R> id) {
        return (start, backwards, size) -> {
            long from = start != null ? start.id() : backwards ? lastId() + 1 : 0;
            List<Long> ids = ids(from, backwards, size);
            List<R> rows = ids.isEmpty()
                    ? List.of()
                    : new Where().and("id in ?", ids).list(session, type, backwards ? "id desc" : "id", size);
            return Paging.page(rows, size, item, row -> new Listing.Cursor(0, id.applyAsLong(row)));
        };
    }

    private List<Long> ids(long from, boolean backwards, int size) {
        // A sum keeps the database off a column's index.
        Where byId = beyond("id", from, backwards, time + " + 0");
        if (narrow || (period.from() == null && period.to() == null)) {
            return list(byId, "id", backwards, size);
        }
        long reach = (long) size * WALK_FOR_EACH_ROW;
        List<Long> near = list(
                byId.and(backwards ? "id >= ?" : "id <= ?", backwards ? from - reach : from + reach),
                "id",
                backwards,
                size);
        return near.size() == size ? near : list(beyond("id + 0", from, backwards, time), "id + 0", backwards, size);
    }

    private Where beyond(String id, long from, boolean backwards, String when) {
        return conditions
                .get()
                .and(id + (backwards ? " < ?" : " > ?"), from)
                .and(when + " >= ?", Columns.millis(period.from()))
                .and(when + " <= ?", Columns.millis(period.to()));
    }

    private List<Long> list(Where where, String id, boolean backwards, int size) {
        return where.list(
                statements, "select id from " + table, ResultRow::number, id + (backwards ? " desc" : ""), size);
    }

    private long lastId() {
        return statements
                .first("select coalesce(max(id), 0) from " + table, ResultRow::number)
                .orElseThrow();
    }
}
