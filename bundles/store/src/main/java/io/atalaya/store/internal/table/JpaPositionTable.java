package io.atalaya.store.internal.table;

import io.atalaya.api.Serial;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.Slice;
import io.atalaya.store.LastHeard;
import io.atalaya.store.Listing;
import io.atalaya.store.PositionTable;
import io.atalaya.store.internal.sql.Columns;
import io.atalaya.store.internal.sql.Paging;
import io.atalaya.store.internal.sql.ResultRow;
import io.atalaya.store.internal.sql.Statements;
import io.atalaya.store.internal.sql.Where;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.hibernate.StatelessSession;
import org.jspecify.annotations.Nullable;

final class JpaPositionTable implements PositionTable {

    private final StatelessSession session;
    private final Statements statements;

    JpaPositionTable(StatelessSession session, Statements statements) {
        this.session = session;
        this.statements = statements;
    }

    @Override
    public boolean add(String reporter, Position position) {
        return PositionRow.of(reporter, position).insert(statements);
    }

    @Override
    public Optional<Position> current(Serial terminal) {
        return of(terminal, PositionQueries.CURRENT);
    }

    @Override
    public List<Position> current(String after, int limit) {
        return select(PositionQueries.CURRENT, "t.serial > ? order by t.serial limit ?", Columns.text(after), limit);
    }

    @Override
    public Optional<Position> newestLive(Serial terminal) {
        return of(terminal, PositionQueries.NEWEST_LIVE);
    }

    private Optional<Position> of(Serial terminal, String id) {
        return select(id, "t.serial = ?", terminal.digits()).stream().findFirst();
    }

    /** The inner select keeps the terminal's other columns, which share names with a position's, out of sight. */
    private List<Position> select(String id, String terminals, Object... values) {
        String query = "select %s from (select serial from terminal) t cross join position where id = (%s) and %s"
                .formatted(PositionRow.COLUMNS, id, terminals);
        return statements.list(query, PositionRow::read, values).stream()
                .map(PositionRow::toPosition)
                .toList();
    }

    @Override
    public Optional<Position> neighbour(Position position, boolean before) {
        String reporter = String.valueOf(position.terminal());
        long time = position.report().fix().time().toEpochMilli();
        long frame = position.frame();
        Comparator<Position> arrival = Comparator.comparingLong(Position::frame);
        return statements
                .list(
                        before ? PositionQueries.BEFORE : PositionQueries.AFTER,
                        PositionRow::read,
                        reporter,
                        time,
                        time,
                        frame,
                        reporter,
                        time,
                        time,
                        frame)
                .stream()
                .map(PositionRow::toPosition)
                .max(before ? arrival : arrival.reversed());
    }

    @Override
    public List<LastHeard> lastHeard(String after, int limit) {
        return statements.list(
                PositionQueries.lastHeard("t.serial > ? order by t.serial limit ?"),
                JpaPositionTable::readLastHeard,
                after,
                limit);
    }

    @Override
    public LastHeard lastHeard(Serial terminal) {
        return statements
                .first(PositionQueries.lastHeard("t.serial = ?"), JpaPositionTable::readLastHeard, terminal.digits())
                .orElseThrow();
    }

    @Override
    public Listing<Position> all(Selection selection) {
        return (start, backwards, size) -> {
            Where where = new Where().beyond(start, "fix_time", backwards).within(selection, "reporter", "fix_time");
            List<PositionRow> rows = where.list(
                    statements,
                    "select " + PositionRow.COLUMNS + " from position",
                    PositionRow::read,
                    Where.byTime("fix_time", backwards),
                    size);
            return Paging.page(rows, size, PositionRow::toPosition, row -> new Listing.Cursor(row.fixTime, row.id));
        };
    }

    @Override
    public Slice<Position> arrivals(Listing.@Nullable Cursor after, int size) {
        if (after == null) {
            long last = session.createSelectionQuery("select coalesce(max(id), 0) from PositionRow", Long.class)
                    .getSingleResult();
            return new Slice<>(List.of(), new Listing.Cursor(0, last).toString());
        }
        List<PositionRow> rows = new Where().and("id > ?", after.id()).list(session, PositionRow.class, "id", size);
        Listing.Cursor next = rows.isEmpty() ? after : new Listing.Cursor(0, rows.get(rows.size() - 1).id);
        return new Slice<>(rows.stream().map(PositionRow::toPosition).toList(), next.toString());
    }

    private static LastHeard readLastHeard(ResultRow result) throws SQLException {
        return new LastHeard(
                TerminalRow.readSchedule(result),
                Columns.instant(result.optionalNumber()),
                Columns.instant(result.optionalNumber()),
                Objects.equals(result.optionalFlag(), true),
                Columns.place(result.optionalReal(), result.optionalReal()));
    }
}
