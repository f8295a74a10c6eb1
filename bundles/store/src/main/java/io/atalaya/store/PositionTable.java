package io.atalaya.store;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.Words;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.Slice;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.hibernate.StatelessSession;
import org.jspecify.annotations.Nullable;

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
        return believable()
                .and("reporter = ?", terminal.digits())
                .and("lat is not null")
                .list(session, PositionRow.class, "fixTime desc, id desc", 1)
                .stream()
                .findFirst()
                .map(PositionRow::toPosition);
    }

    /** Returns a terminal's live report with a place just before this one, or just after, however they arrived. */
    public Optional<Position> neighbour(Position position, boolean before) {
        long time = position.report().fix().time().toEpochMilli();
        return believable()
                .and("reporter = ?", String.valueOf(position.terminal()))
                .and("source = 'live'")
                .and("lat is not null")
                .and(before ? "fixTime <= ?" : "fixTime >= ?", time)
                .either("fixTime <> ?", time, before ? "frame < ?" : "frame > ?", position.frame())
                .list(session, PositionRow.class, before ? "fixTime desc, frame desc" : "fixTime, frame", 1)
                .stream()
                .findFirst()
                .map(PositionRow::toPosition);
    }

    /** Returns each terminal's newest report of these sources, leaving out any dated in the future. */
    public Map<Serial, Position> newest(Set<Source> sources, boolean needsPlace) {
        return newest(sources, needsPlace, "", Integer.MAX_VALUE).stream()
                .collect(Collectors.toMap(position -> requireNonNull(position.terminal()), position -> position));
    }

    /** The same for the first {@code limit} terminals whose serials follow {@code after}. */
    public List<Position> newest(Set<Source> sources, boolean needsPlace, String after, int limit) {
        String query = """
                select p.* from terminal t join position p on p.id = (
                    select n.id from position n where n.reporter = t.serial and n.source in (?1) and n.fix_time <= n.received + ?2 %s
                    order by n.fix_time desc, n.id desc limit 1)
                where t.serial > ?3 order by t.serial limit ?4""".formatted(needsPlace ? "and n.lat is not null" : "");
        return session
                .createNativeQuery(query, PositionRow.class)
                .setParameterList(1, sources.stream().map(Words::of).toList())
                .setParameter(2, MOST_AHEAD.toMillis())
                .setParameter(3, after)
                .setParameter(4, limit)
                .getResultList()
                .stream()
                .map(PositionRow::toPosition)
                .toList();
    }

    private static Where believable() {
        return new Where().and("fixTime <= received + ?", MOST_AHEAD.toMillis());
    }

    /** Returns the frame of a terminal's newest live report. */
    public Optional<Long> lastLiveFrame(Serial terminal) {
        return believable()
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

    /** See {@link Evidence#arrivals}. */
    public Slice<Position> arrivals(Page.@Nullable Cursor after, int size) {
        if (after == null) {
            long last = session.createSelectionQuery("select coalesce(max(id), 0) from PositionRow", Long.class)
                    .getSingleResult();
            return new Slice<>(List.of(), new Page.Cursor(0, last).toString());
        }
        List<PositionRow> rows = new Where().and("id > ?", after.id()).list(session, PositionRow.class, "id", size);
        Page.Cursor next = rows.isEmpty() ? after : new Page.Cursor(0, rows.get(rows.size() - 1).id);
        return new Slice<>(rows.stream().map(PositionRow::toPosition).toList(), next.toString());
    }
}
