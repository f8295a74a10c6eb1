package io.atalaya.store.internal.table;

import io.atalaya.api.Serial;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.watch.Alert;
import io.atalaya.store.AlertTable;
import io.atalaya.store.Listing;
import io.atalaya.store.StoredAlert;
import io.atalaya.store.internal.sql.ResultRow;
import io.atalaya.store.internal.sql.Statements;
import io.atalaya.store.internal.sql.Where;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.StatelessSession;

final class JpaAlertTable implements AlertTable {
    private static final String OPEN = "select " + AlertRow.COLUMNS + " from alert where closed is null";

    private final StatelessSession session;
    private final Statements statements;

    JpaAlertTable(StatelessSession session, Statements statements) {
        this.statements = statements;
        this.session = session;
    }

    @Override
    public StoredAlert save(StoredAlert alert) {
        AlertRow row = AlertRow.of(alert);
        if (row.id == 0) {
            session.insert(row);
        } else {
            session.update(row);
        }
        return row.toStored();
    }

    @Override
    public Optional<StoredAlert> find(long id) {
        return Optional.ofNullable(session.get(AlertRow.class, id)).map(AlertRow::toStored);
    }

    @Override
    public List<StoredAlert> open(String subject) {
        return statements.list(OPEN + " and subject = ? order by type, scope", AlertRow::read, subject);
    }

    @Override
    public List<StoredAlert> open(Set<String> types, Serial first, Serial last) {
        return statements.list(
                OPEN + " and subject between ? and ? and type in ("
                        + String.join(", ", Collections.nCopies(types.size(), "?")) + ")",
                AlertRow::read,
                Stream.concat(Stream.of(first.digits(), last.digits()), types.stream())
                        .toArray());
    }

    @Override
    public boolean wasOpened(String subject, String type, String scope, String cause) {
        return statements
                .first(
                        "select id from alert where subject = ? and type = ? and scope = ? and cause = ?",
                        ResultRow::number,
                        subject,
                        type,
                        scope,
                        cause)
                .isPresent();
    }

    @Override
    public List<StoredAlert> since(String subject, String type, Instant time) {
        return new Where()
                        .and("subject = ?", subject)
                        .and("type = ?", type)
                        .and("opened >= ?", time)
                        .list(session, AlertRow.class, "id", Integer.MAX_VALUE)
                        .stream()
                        .map(AlertRow::toStored)
                        .toList();
    }

    @Override
    public long countOpen() {
        return session.createSelectionQuery("select count(*) from AlertRow where closed is null", Long.class)
                .getSingleResult();
    }

    @Override
    public Listing<Alert> all(Selection selection, boolean onlyOpen) {
        return (start, backwards, size) -> {
            Where where = (onlyOpen ? new Where().and("closed is null") : new Where()).withinTyped(selection, "opened");
            return where.page(session, AlertRow.class, start, backwards, size, AlertRow::toAlert, row -> row.id);
        };
    }
}
