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
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The database narrows a period to the area's box, and only the rows that are truly inside are read whole. */
record PositionsInArea(Statements statements, Selection selection, Area area) implements Listing<Position> {
    private static final int CANDIDATES_AT_ONCE = 20_000;

    @Override
    public Page<Position> page(@Nullable Cursor start, boolean backwards, int size) {
        List<Position> found = new ArrayList<>();
        Cursor place = start;
        for (int wanted = Math.min(size, CANDIDATES_AT_ONCE); ; wanted = Math.min(4 * wanted, CANDIDATES_AT_ONCE)) {
            List<PositionSource.Row<Optional<Position>>> candidates = PositionSource.page(
                    statements,
                    selection,
                    place,
                    backwards,
                    wanted,
                    this::inTheBox,
                    "lat, lon, " + PositionQueries.EFFECTIVE_TIME + ", " + PositionRow.COLUMNS,
                    this::readIfInside);
            for (PositionSource.Row<Optional<Position>> candidate : candidates) {
                place = candidate.cursor();
                candidate.item().ifPresent(found::add);
                if (found.size() == size) {
                    return new Page<>(found, place);
                }
            }
            if (candidates.size() < wanted) {
                return new Page<>(found, null);
            }
        }
    }

    private Where inTheBox(Where where) {
        Box box = area.bounds();
        // 180 and -180 are one meridian, and the area itself decides on it.
        return where.and("lat >= ?", box.south())
                .and("lat <= ?", box.north())
                .and(
                        "(abs(lon) = 180 or (lon >= ? " + (box.west() <= box.east() ? "and" : "or") + " lon <= ?))",
                        box.west(),
                        box.east());
    }

    private Optional<Position> readIfInside(ResultRow row) throws SQLException {
        Place place = requireNonNull(Columns.place(row.optionalReal(), row.optionalReal()));
        return area.contains(place, row.time())
                ? Optional.of(PositionRow.read(row).position())
                : Optional.empty();
    }
}
