package io.atalaya.store.internal.table;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Serial;
import io.atalaya.api.Words;
import io.atalaya.api.watch.Alert;
import io.atalaya.store.StoredAlert;
import io.atalaya.store.internal.sql.Columns;
import io.atalaya.store.internal.sql.ResultRow;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "alert")
class AlertRow {
    /** In the order of {@link #read}. */
    static final String COLUMNS =
            "id, subject, terminal, type, scope, cause, severity, detail, opened, closed, acknowledged, acknowledged_by, note, revision, cfr, raised, withdrawn, since";

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    String subject;

    @Nullable
    Serial terminal;

    String type;

    String scope;

    String cause;

    String severity;
    String detail;
    Instant opened;

    @Nullable
    Instant closed;

    @Nullable
    Instant acknowledged;

    @Nullable
    String acknowledgedBy;

    @Nullable
    String note;

    int revision;

    @Nullable
    String cfr;

    /** Null where it is the time of opening. */
    @Nullable
    Instant raised;

    boolean withdrawn;

    @Nullable
    Instant since;

    static AlertRow of(StoredAlert stored) {
        Alert alert = stored.alert();
        AlertRow row = new AlertRow();
        row.id = alert.id();
        row.subject = stored.subject();
        row.terminal = alert.terminal();
        row.type = alert.type();
        row.scope = stored.scope();
        row.cause = stored.cause();
        row.severity = Words.of(alert.severity());
        row.detail = Columns.text(alert.detail());
        row.opened = alert.opened();
        row.closed = alert.closed();
        row.acknowledged = alert.acknowledged();
        row.acknowledgedBy = alert.acknowledgedBy();
        row.note = Columns.optionalText(alert.note());
        row.revision = alert.revision();
        row.cfr = alert.cfr();
        row.raised = alert.raised();
        row.withdrawn = alert.withdrawn();
        row.since = stored.since();
        return row;
    }

    static StoredAlert read(ResultRow result) throws SQLException {
        AlertRow row = new AlertRow();
        row.id = result.number();
        row.subject = result.text();
        row.terminal =
                Optional.ofNullable(result.optionalText()).map(Serial::new).orElse(null);
        row.type = result.text();
        row.scope = result.text();
        row.cause = result.text();
        row.severity = result.text();
        row.detail = result.text();
        row.opened = Instant.ofEpochMilli(result.number());
        row.closed = Columns.instant(result.optionalNumber());
        row.acknowledged = Columns.instant(result.optionalNumber());
        row.acknowledgedBy = result.optionalText();
        row.note = result.optionalText();
        row.revision = (int) result.number();
        row.cfr = result.optionalText();
        row.raised = Columns.instant(result.optionalNumber());
        row.withdrawn = Objects.equals(result.optionalFlag(), true);
        row.since = Columns.instant(result.optionalNumber());
        return row.toStored();
    }

    StoredAlert toStored() {
        return new StoredAlert(toAlert(), subject, scope, cause, since);
    }

    Alert toAlert() {
        return new Alert(
                id,
                terminal,
                type,
                Words.parse(Alert.Severity.class, "severity", severity),
                detail,
                opened,
                closed,
                acknowledged,
                acknowledgedBy,
                note,
                revision,
                cfr,
                requireNonNullElse(raised, opened),
                withdrawn);
    }
}
