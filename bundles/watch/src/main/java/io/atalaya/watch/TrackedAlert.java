package io.atalaya.watch;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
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
 * opened ─▶ open ─ close, setAside ─▶ closed        acknowledge: once, open or closed
 * </pre>
 */
final class TrackedAlert {
    private static final String TOPIC = "vms.alerts";

    private final Tables tables;
    private StoredAlert saved;

    TrackedAlert(Tables tables, StoredAlert stored) {
        this.tables = tables;
        saved = stored;
    }

    static TrackedAlert opened(Tables tables, String subject, AlertBook.Finding finding, Instant now) {
        Serial terminal = Serial.isValid(subject) ? new Serial(subject) : null;
        Alert alert = new Alert(
                0, terminal, finding.type(), finding.severity(), finding.detail(), now, null, null, null, null, 0);
        TrackedAlert tracked = new TrackedAlert(
                tables,
                new StoredAlert(alert, subject, finding.scope(), finding.cause().toString()));
        tracked.save(tracked.saved.cause(), null, null, null, null);
        return tracked;
    }

    StoredAlert stored() {
        return saved;
    }

    /** Its cause has ended. */
    void close(Instant now) {
        closeAs(saved.cause(), now);
    }

    /** Closes it though its cause may last, so that the same cause can open another. */
    void setAside(Instant now) {
        closeAs(saved.cause() + ", set aside as " + saved.alert().id(), now);
    }

    void acknowledge(String by, String note, Instant now) {
        Alert alert = saved.alert();
        if (alert.acknowledged() != null) {
            throw new RefusedException("Alert %d was acknowledged by %s at %s."
                    .formatted(alert.id(), alert.acknowledgedBy(), alert.acknowledged()));
        }
        tables.audit().record("alert", Long.toString(alert.id()), Map.of(), Map.of("note", note));
        save(saved.cause(), alert.closed(), now, by, note);
    }

    private void closeAs(String cause, Instant now) {
        Alert alert = saved.alert();
        save(cause, now, alert.acknowledged(), alert.acknowledgedBy(), alert.note());
    }

    private void save(
            String cause,
            @Nullable Instant closed,
            @Nullable Instant acknowledged,
            @Nullable String by,
            @Nullable String note) {
        Alert was = saved.alert();
        Alert alert = new Alert(
                was.id(),
                was.terminal(),
                was.type(),
                was.severity(),
                was.detail(),
                was.opened(),
                closed,
                acknowledged,
                by,
                note,
                was.revision() + 1);
        saved = tables.alerts().save(new StoredAlert(alert, saved.subject(), saved.scope(), cause));
        tables.outbox().publish(TOPIC, saved.alert().fields());
    }
}
