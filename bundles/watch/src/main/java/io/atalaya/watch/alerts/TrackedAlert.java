package io.atalaya.watch.alerts;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.RefusedException;
import io.atalaya.api.watch.Alert;
import io.atalaya.store.StoredAlert;
import io.atalaya.store.Tables;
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
    private Occasion occasion;
    private Alert.Severity severity;
    private String detail;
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
        occasion = new Occasion(
                stored.subject(), alert.terminal(), alert.cfr(), stored.cause(), alert.opened(), stored.since());
        severity = alert.severity();
        detail = alert.detail();
        closed = alert.closed();
        withdrawn = alert.withdrawn();
        acknowledged = alert.acknowledged();
        acknowledgedBy = alert.acknowledgedBy();
        note = alert.note();
    }

    static void raise(Tables tables, String type, Finding finding, Occasion occasion, Instant now) {
        Alert blank = new Alert(0, null, type, finding.severity(), "", now, null, null, null, null, 0);
        new TrackedAlert(tables, new StoredAlert(blank, "", finding.scope(), "", null)).amend(finding, occasion);
    }

    /** A report that came late has shown more of the same matter, such as an earlier start. */
    void amend(Finding finding, Occasion better) {
        occasion = better;
        severity = finding.severity();
        detail = finding.detail().get();
        save();
    }

    /** Its cause has ended. */
    void close(Instant now) {
        closed = now;
        save();
    }

    /** A report that came late has shown it to be mistaken. It stays on record, and gives up its cause. */
    void withdraw(Instant now) {
        occasion = Occasion.ofState(occasion.subject(), occasion.terminal(), occasion.cfr(), occasion.time(), null);
        detail += " Withdrawn: reports that arrived later show otherwise.";
        withdrawn = true;
        close(requireNonNullElse(closed, now));
    }

    Alert acknowledge(String by, String why, Instant now) {
        long id = was.alert().id();
        if (acknowledged != null) {
            throw new RefusedException(
                    "Alert %d was acknowledged by %s at %s.".formatted(id, acknowledgedBy, acknowledged));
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
                occasion.terminal(),
                before.type(),
                severity,
                detail,
                occasion.time(),
                closed,
                acknowledged,
                acknowledgedBy,
                note,
                before.revision() + 1,
                occasion.cfr(),
                before.raised(),
                withdrawn);
        Alert saved = tables.alerts()
                .save(new StoredAlert(alert, occasion.subject(), was.scope(), occasion.cause(), occasion.since()))
                .alert();
        tables.outbox().publish(TOPIC, saved.fields());
        return saved;
    }
}
