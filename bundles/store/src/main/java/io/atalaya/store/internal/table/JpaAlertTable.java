package io.atalaya.store.internal.table;

import io.atalaya.api.Serial;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.watch.Alert;
import io.atalaya.store.AlertTable;
import io.atalaya.store.Listing;
import io.atalaya.store.StoredAlert;
import io.atalaya.store.internal.sql.PeriodPages;
import io.atalaya.store.internal.sql.Statements;
import io.atalaya.store.internal.sql.Where;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hibernate.StatelessSession;

final class JpaAlertTable implements AlertTable {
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
        return select("closed is null and subject = ? order by id", subject);
    }

    @Override
    public List<StoredAlert> open(Serial first, Serial last) {
        return select("closed is null and terminal between ? and ? order by terminal", first.digits(), last.digits());
    }

    @Override
    public List<StoredAlert> openWithoutTerminal() {
        return select("closed is null and terminal is null");
    }

    @Override
    public List<StoredAlert> causedBy(String subject, String cause) {
        return select("subject = ? and cause = ?", subject, cause);
    }

    @Override
    public List<StoredAlert> since(String subject, String type, Instant time) {
        return select(
                "subject = ? and type = ? and opened >= ? and withdrawn = false order by opened, id",
                subject,
                type,
                time.toEpochMilli());
    }

    @Override
    public long countOpen() {
        return session.createSelectionQuery("select count(*) from AlertRow where closed is null", Long.class)
                .getSingleResult();
    }

    @Override
    public Listing<Alert> all(Selection selection, boolean onlyOpen) {
        Supplier<Where> conditions = () -> (onlyOpen ? new Where().and("closed is null") : new Where())
                .ofTerminal(selection)
                .and("cfr = ?", selection.vessel());
        boolean narrow = onlyOpen || selection.terminal() != null || selection.vessel() != null;
        return new PeriodPages(statements, "alert", "opened", selection, conditions, narrow)
                .of(session, AlertRow.class, AlertRow::toAlert, row -> row.id);
    }

    private List<StoredAlert> select(String condition, Object... values) {
        return statements.list("select " + AlertRow.COLUMNS + " from alert where " + condition, AlertRow::read, values);
    }
}
