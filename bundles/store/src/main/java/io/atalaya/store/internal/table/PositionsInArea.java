package io.atalaya.store.internal.table;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Place;
import io.atalaya.api.evidence.Area;
import io.atalaya.api.evidence.Box;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.store.sql.Columns;
import io.atalaya.store.sql.Listing;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import io.atalaya.store.sql.Where;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The database narrows a period to the area's box, and only the rows that are truly inside are read whole. */
record PositionsInArea(Statements statements, Selection selection, Area area) implements Listing<Position> {
    private static final int CANDIDATES_AT_ONCE = 20_000;

    private record Candidate(Cursor cursor, @Nullable Position inside) {}

    @Override
    public Page<Position> page(@Nullable Cursor start, boolean backwards, int size) {
        List<Position> found = new ArrayList<>();
        Cursor place = start;
        for (int wanted = Math.min(size, CANDIDATES_AT_ONCE); ; wanted = Math.min(4 * wanted, CANDIDATES_AT_ONCE)) {
            List<Candidate> candidates = candidates(place, backwards, wanted);
            for (Candidate candidate : candidates) {
                place = candidate.cursor;
                if (candidate.inside != null && found.add(candidate.inside) && found.size() == size) {
                    return new Page<>(found, place);
                }
            }
            if (candidates.size() < wanted) {
                return new Page<>(found, null);
            }
        }
    }

    private List<Candidate> candidates(@Nullable Cursor start, boolean backwards, int most) {
        Box box = area.bounds();
        String time = PositionQueries.timeOf(selection);
        // 180 and -180 are one meridian, and the area itself decides on it.
        return PositionQueries.of(selection, start, backwards)
                .and("lat >= ?", box.south())
                .and("lat <= ?", box.north())
                .and(
                        "(abs(lon) = 180 or (lon >= ? " + (box.west() <= box.east() ? "and" : "or") + " lon <= ?))",
                        box.west(),
                        box.east())
                .list(
                        statements,
                        "select " + time + " as moment, id as candidate, lat, lon, " + PositionRow.COLUMNS
                                + " from position",
                        this::read,
                        Where.byTime(time, backwards),
                        most);
    }

    private Candidate read(ResultRow row) throws SQLException {
        Cursor cursor = new Cursor(row.number(), row.number());
        Place place = requireNonNull(Columns.place(row.optionalReal(), row.optionalReal()));
        return new Candidate(
                cursor, area.contains(place) ? PositionRow.read(row).position() : null);
    }
}
