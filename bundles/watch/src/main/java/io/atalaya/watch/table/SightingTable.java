package io.atalaya.watch.table;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.evidence.Selection;
import io.atalaya.api.watch.Sighting;
import io.atalaya.store.Tables;
import io.atalaya.store.sql.Columns;
import io.atalaya.store.sql.Listing;
import io.atalaya.store.sql.Paging;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import io.atalaya.store.sql.Where;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rows behind {@link Sightings}. */
public record SightingTable(Statements statements) {

    public static SightingTable of(Tables tables) {
        return new SightingTable(tables.sql());
    }

    private static final String COLUMNS = "source, cfr, identity, seen, received, lat, lon, speed, course, fishing";

    public void add(Sighting sighting) {
        statements.update(
                "insert into sighting (" + COLUMNS + ") values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?) on conflict do nothing",
                sighting.source(),
                sighting.cfr(),
                sighting.identity(),
                sighting.time(),
                sighting.received(),
                sighting.place().lat(),
                sighting.place().lon(),
                sighting.speed(),
                sighting.course(),
                sighting.fishing());
    }

    public boolean hasAny(String cfr) {
        return statements
                .first("select 1 from sighting where cfr = ? limit 1", ResultRow::number, cfr)
                .isPresent();
    }

    /** Returns a vessel's first sighting from a moment on or, backwards, its last up to it. */
    public Optional<Sighting> next(String source, String cfr, Instant time, boolean backwards) {
        return statements.first(
                "select " + COLUMNS + " from sighting where cfr = ? and source = ? and "
                        + (backwards ? "seen <= ? order by seen desc" : "seen >= ? order by seen") + " limit 1",
                SightingTable::read,
                cfr,
                source,
                time);
    }

    /** Returns a vessel's last few sightings up to a moment, newest first. */
    public List<Sighting> last(String source, String cfr, Instant time, int limit) {
        return statements.list(
                "select " + COLUMNS
                        + " from sighting where cfr = ? and source = ? and seen <= ? order by seen desc limit ?",
                SightingTable::read,
                cfr,
                source,
                time,
                limit);
    }

    public Listing<Sighting> all(@Nullable String source, Selection selection) {
        return (start, backwards, size) -> Paging.page(
                new Where()
                        .beyond(start, "seen", backwards)
                        .and("cfr = ?", selection.vessel())
                        .and("source = ?", source)
                        .and("seen >= ?", selection.from())
                        .and("seen <= ?", selection.to())
                        .list(
                                statements,
                                "select id, " + COLUMNS + " from sighting",
                                row -> Map.entry(row.number(), read(row)),
                                Where.byTime("seen", backwards),
                                size),
                size,
                Map.Entry::getValue,
                row -> new Listing.Cursor(row.getValue().time().toEpochMilli(), row.getKey()));
    }

    /** Removes a few, and returns how many. */
    public int removeBefore(String source, Instant cutoff) {
        return statements.update(
                "delete from sighting where id in (select id from sighting where seen < ? and source = ? limit 1000)",
                cutoff,
                source);
    }

    private static Sighting read(ResultRow row) throws SQLException {
        return new Sighting(
                row.text(),
                row.text(),
                row.text(),
                row.time(),
                row.time(),
                requireNonNull(Columns.place(row.optionalReal(), row.optionalReal())),
                row.optionalReal(),
                row.optionalReal(),
                row.optionalFlag());
    }
}
