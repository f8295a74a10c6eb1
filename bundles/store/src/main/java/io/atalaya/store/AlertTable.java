package io.atalaya.store;

import io.atalaya.api.evidence.Selection;
import io.atalaya.api.watch.Alert;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.hibernate.StatelessSession;
import org.jspecify.annotations.Nullable;

/** Alerts, open and closed. */
public final class AlertTable {
    private final StatelessSession session;

    AlertTable(StatelessSession session) {
        this.session = session;
    }

    public void save(AlertRow row) {
        row.detail = Columns.text(row.detail);
        row.note = Columns.optionalText(row.note);
        if (row.id == 0) {
            session.insert(row);
        } else {
            session.update(row);
        }
    }

    public Optional<AlertRow> find(long id) {
        return Optional.ofNullable(session.get(AlertRow.class, id));
    }

    /** Returns one subject's open alerts or, given null, everyone's. */
    public List<AlertRow> open(@Nullable String subject) {
        return new Where()
                .and("closed is null")
                .and("subject = ?", subject)
                .list(session, AlertRow.class, "subject, type, scope", Integer.MAX_VALUE);
    }

    public boolean wasOpened(String subject, String type, String scope, String cause) {
        return !new Where()
                .and("subject = ?", subject)
                .and("type = ?", type)
                .and("scope = ?", scope)
                .and("cause = ?", cause)
                .list(session, AlertRow.class, "id", 1)
                .isEmpty();
    }

    public List<AlertRow> since(String subject, String type, Instant time) {
        return new Where()
                .and("subject = ?", subject)
                .and("type = ?", type)
                .and("opened >= ?", time)
                .list(session, AlertRow.class, "id", Integer.MAX_VALUE);
    }

    public long countOpen() {
        return session.createSelectionQuery("select count(*) from AlertRow where closed is null", Long.class)
                .getSingleResult();
    }

    public static Page.Listing<Alert> all(Selection selection, boolean onlyOpen) {
        return (tables, start, backwards, size) -> {
            Where where = (onlyOpen ? new Where().and("closed is null") : new Where()).withinTyped(selection, "opened");
            return where.page(
                    tables.alerts().session, AlertRow.class, start, backwards, size, AlertRow::toAlert, row -> row.id);
        };
    }
}
