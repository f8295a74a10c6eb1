package io.atalaya.store.internal.sql;

import io.atalaya.api.evidence.Selection;
import io.atalaya.store.Listing;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hibernate.StatelessSession;
import org.hibernate.query.SelectionQuery;
import org.jspecify.annotations.Nullable;

/** Builds a query from the conditions that apply. Values travel as parameters, never in the text. */
public final class Where {
    private static final Pattern PARAMETER = Pattern.compile("\\?");

    private final List<String> conditions = new ArrayList<>();
    private final List<Object> values = new ArrayList<>();

    /** Adds a selection's terminal and times. */
    public Where within(Selection selection, String terminalField, String timeField) {
        return and(terminalField + " = ?", Objects.toString(selection.terminal(), null))
                .and(timeField + " >= ?", Columns.millis(selection.from()))
                .and(timeField + " <= ?", Columns.millis(selection.to()));
    }

    public Where ofTerminal(Selection selection) {
        return and("terminal = ?", Objects.toString(selection.terminal(), null));
    }

    /** Reads a page of a listing that is ordered by id alone. */
    public <R, T> Listing.Page<T> page(
            StatelessSession session,
            Class<R> type,
            Listing.@Nullable Cursor start,
            boolean backwards,
            int size,
            Function<R, T> item,
            ToLongFunction<R> id) {
        List<R> rows = and(backwards ? "id < ?" : "id > ?", start == null ? null : start.id())
                .list(session, type, backwards ? "id desc" : "id", size);
        return Paging.page(rows, size, item, row -> new Listing.Cursor(0, id.applyAsLong(row)));
    }

    /**
     * Keeps the rows past a cursor, if there is one, in a listing that is ordered {@link #byTime}. It must come before
     * {@link #within}: SQLite seeks by the first of two bounds, and would walk from the period's start for every page.
     */
    public Where beyond(Listing.@Nullable Cursor start, String timeField, boolean backwards) {
        if (start == null) {
            return this;
        }
        String side = backwards ? "<" : ">";
        values.addAll(List.of(start.time(), start.time(), start.id()));
        return and("%1$s %2$s= ? and (%1$s <> ? or id %2$s ?)".formatted(timeField, side));
    }

    public static String byTime(String timeField, boolean backwards) {
        return timeField + (backwards ? " desc, id desc" : ", id");
    }

    public Where and(String condition) {
        conditions.add(condition);
        return this;
    }

    /** Adds a condition whose {@code ?} stands for a value, unless that value is null. */
    public Where and(String condition, @Nullable Object value) {
        if (value == null) {
            return this;
        }
        values.add(value);
        return and(condition);
    }

    /** Adds a condition with two {@code ?}. */
    public Where and(String condition, Object first, Object second) {
        values.addAll(List.of(first, second));
        return and(condition);
    }

    public <R> List<R> list(StatelessSession session, Class<R> row, String order, int limit) {
        AtomicInteger parameters = new AtomicInteger();
        String where = PARAMETER.matcher(text()).replaceAll(mark -> "?" + parameters.incrementAndGet());
        SelectionQuery<R> query =
                session.createSelectionQuery("from " + row.getSimpleName() + where + " order by " + order, row);
        for (int i = 0; i < values.size(); i++) {
            query.setParameter(i + 1, values.get(i));
        }
        return query.setMaxResults(limit).getResultList();
    }

    /** The same in plain SQL, for conditions that name columns and not fields. */
    public <R> List<R> list(Statements statements, String select, ResultRow.Reader<R> reader, String order, int limit) {
        Object[] all = Stream.concat(values.stream(), Stream.of(limit)).toArray();
        return statements.list(select + text() + " order by " + order + " limit ?", reader, all);
    }

    private String text() {
        return conditions.isEmpty() ? "" : " where " + String.join(" and ", conditions);
    }
}
