package io.atalaya.watch.alerts;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.RefusedException;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.store.Epoch;
import io.atalaya.store.Tables;
import io.atalaya.watch.table.AlertTable;
import io.atalaya.watch.table.StoredAlert;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The state machine of one alert, inside one transaction. Each transition is saved and published as a new revision.
 *
 * <pre>
 * raised ─▶ open ─ close ─▶ closed
 *             └──────────────┴─ withdraw ─▶ withdrawn        acknowledge, once, and amend: open or closed
 * </pre>
 */
final class TrackedAlert {
    private static final String TOPIC = "vms.alerts";

    private final Tables tables;
    private final StoredAlert was;
    private AlertCause cause;
    private Alert.Severity severity;
    private String detail;
    private Sentence sentence;
    private @Nullable Instant closed;
    private boolean withdrawn;
    private @Nullable Instant acknowledged;
    private @Nullable String acknowledgedBy;
    private @Nullable String note;

    /** Takes an alert as it is stored, for one transition. */
    TrackedAlert(Tables tables, StoredAlert stored) {
        Alert alert = stored.alert();
        this.tables = tables;
        was = stored;
        cause = new AlertCause(
                stored.subject(), alert.terminal(), alert.cfr(), stored.cause(), alert.opened(), stored.since());
        severity = alert.severity();
        detail = alert.detail();
        sentence = alert.sentence();
        closed = alert.closed();
        withdrawn = alert.withdrawn();
        acknowledged = alert.acknowledged();
        acknowledgedBy = alert.acknowledgedBy();
        note = alert.note();
    }

    static void raise(Tables tables, String type, Finding finding, AlertCause cause, Instant now) {
        Alert blank = new Alert(0, null, type, finding.severity(), "", now, null, null, null, null, 0);
        new TrackedAlert(tables, new StoredAlert(blank, "", finding.scope(), "", null)).amend(finding, cause);
    }

    /** A report that came late has shown more of the same matter, such as an earlier start. */
    void amend(Finding finding, AlertCause better) {
        cause = better;
        severity = finding.severity();
        sentence = finding.sentence().get();
        detail = sentence.detail();
        save();
    }

    /** Its cause has ended. */
    void close(Instant now) {
        closed = now;
        save();
    }

    /** A report that came late has shown it to be mistaken. It stays on record, and gives up its cause. */
    void withdraw(Instant now) {
        cause = AlertCause.ofState(cause.subject(), cause.terminal(), cause.cfr(), cause.time(), null);
        Sentence remark = Sentence.keyed("alert.withdrawn");
        sentence = sentence.then(remark);
        detail += " " + remark.detail();
        withdrawn = true;
        close(requireNonNullElse(closed, now));
    }

    Alert acknowledge(String by, String why, Instant now) {
        long id = was.alert().id();
        if (acknowledged != null) {
            throw new RefusedException(Sentence.keyed("request.acknowledged")
                    .with("alert", id)
                    .with("user", acknowledgedBy)
                    .with("time", acknowledged));
        }
        acknowledged = now;
        acknowledgedBy = by;
        note = why;
        tables.audit().record("alert", Long.toString(id), Map.of(), Map.of("note", why));
        return save();
    }

    private Alert save() {
        Alert before = was.alert();
        Alert alert = new Alert(
                before.id(),
                cause.terminal(),
                before.type(),
                severity,
                detail,
                cause.time(),
                closed,
                acknowledged,
                acknowledgedBy,
                note,
                Epoch.current(tables.sql()).nextRevision(before.id(), before.revision()),
                cause.cfr(),
                before.raised(),
                withdrawn,
                sentence);
        Alert saved = AlertTable.of(tables)
                .save(new StoredAlert(alert, cause.subject(), was.scope(), cause.cause(), cause.since()))
                .alert();
        tables.outbox().publish(TOPIC, saved.fields());
        return saved;
    }
}
