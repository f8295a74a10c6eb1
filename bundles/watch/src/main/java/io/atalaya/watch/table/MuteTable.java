package io.atalaya.watch.table;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.Mute;
import io.atalaya.store.Tables;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;

/** The vessels that are muted. */
public record MuteTable(Statements statements) {
    private static final String IN_FORCE =
            "select cfr, nullif(type, ''), ends, reason, muted_by from mute where ends > ?";

    /** Differs from an earlier one if a mute has been made, removed or has run out since. */
    public record Edition(long changes, long inForce) {}

    public static MuteTable of(Tables tables) {
        return new MuteTable(tables.sql());
    }

    public List<Mute> inForce(Instant now) {
        return statements.list(IN_FORCE + " order by cfr, type", MuteTable::read, now);
    }

    public boolean covers(Alert alert, Instant now) {
        return alert.cfr() != null
                && statements.list(IN_FORCE + " and cfr = ?", MuteTable::read, now, alert.cfr()).stream()
                        .anyMatch(mute -> mute.covers(alert));
    }

    /** Replaces the vessel's mute of the same type. */
    public void put(Mute mute) {
        remove(mute);
        statements.update(
                "insert into mute values (?, ?, ?, ?, ?)",
                mute.cfr(),
                requireNonNullElse(mute.type(), ""),
                mute.until(),
                mute.reason(),
                mute.by());
    }

    public void remove(Mute mute) {
        statements.update(
                "delete from mute where cfr = ? and type = ?", mute.cfr(), requireNonNullElse(mute.type(), ""));
        counter().raise();
    }

    public Edition edition(Instant now) {
        return new Edition(counter().value(), statements.number("select count(*) from mute where ends > ?", now));
    }

    private ChangeCounter counter() {
        return new ChangeCounter(statements, "mutes");
    }

    private static Mute read(ResultRow row) throws SQLException {
        return new Mute(row.text(), row.optionalText(), row.time(), row.text(), row.text());
    }
}
