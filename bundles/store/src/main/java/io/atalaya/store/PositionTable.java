package io.atalaya.store;

import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.Words;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.hibernate.StatelessSession;

/** Every accepted report. Rows are added and never changed. */
public final class PositionTable {
    /** A fix dated further ahead of its arrival is kept, but would otherwise stay current for ever. */
    private static final Duration MOST_AHEAD = Duration.ofHours(1);

    private final StatelessSession session;

    PositionTable(StatelessSession session) {
        this.session = session;
    }

    /**
     * Adds a position unless it is there already, and says whether it did.
     *
     * @param reporter the terminal's serial, or for a foreign vessel a name that cannot be taken for one
     */
    public boolean add(String reporter, Position position) {
        PositionRow row = PositionRow.of(reporter, position);
        boolean isNew = session.createSelectionQuery(
                        "select id from PositionRow where reporter = ?1 and fixTime = ?2 and uuid = ?3", Long.class)
                .setParameter(1, reporter)
                .setParameter(2, row.fixTime)
                .setParameter(3, row.uuid)
                .getResultList()
                .isEmpty();
        if (isNew) {
            session.insert(row);
        }
        return isNew;
    }

    public Optional<Position> current(Serial terminal) {
        return new Where()
                        .and("reporter = ?", terminal.digits())
                        .and("lat is not null")
                        .and("fixTime <= received + ?", MOST_AHEAD.toMillis())
                        .list(session, PositionRow.class, "fixTime desc, id desc", 1)
                        .stream()
                        .findFirst()
                        .map(PositionRow::toPosition);
    }

    /** Returns the frame of a terminal's newest live report. */
    public Optional<Long> lastLiveFrame(Serial terminal) {
        return new Where()
                        .and("reporter = ?", terminal.digits())
                        .and("source = ?", Words.of(Source.LIVE))
                        .list(session, PositionRow.class, "fixTime desc, id desc", 1)
                        .stream()
                        .findFirst()
                        .map(row -> row.frame);
    }

    public static Page.Listing<Position> all(Selection selection) {
        return (tables, start, backwards, size) -> {
            Where where = new Where().within(selection, "reporter", "fixTime");
            if (start != null) {
                where.and(backwards ? "fixTime <= ?" : "fixTime >= ?", start.time())
                        .either("fixTime <> ?", start.time(), backwards ? "id < ?" : "id > ?", start.id());
            }
            List<PositionRow> rows = where.list(
                    tables.positions().session,
                    PositionRow.class,
                    backwards ? "fixTime desc, id desc" : "fixTime, id",
                    size);
            return Page.of(rows, size, PositionRow::toPosition, row -> new Page.Cursor(row.fixTime, row.id));
        };
    }
}
