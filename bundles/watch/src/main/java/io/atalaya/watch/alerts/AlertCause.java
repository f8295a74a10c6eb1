package io.atalaya.watch.alerts;

import io.atalaya.api.Serial;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.watch.Alert;
import io.atalaya.watch.table.StoredAlert;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Whom an alert is about, and what caused it.
 *
 * @param subject see {@link StoredAlert}, also for {@code cause} and {@code since}
 * @param time the date that the alert bears
 */
public record AlertCause(
        String subject,
        @Nullable Serial terminal,
        @Nullable String cfr,
        String cause,
        Instant time,
        @Nullable Instant since) {
    /** A position opens at most one alert of a type and scope, however often it is seen. */
    public static AlertCause of(String track, Position cause) {
        return new AlertCause(track, cause.terminal(), cause.cfr(), cause.id().toString(), cause.effectiveTime(), null);
    }

    static AlertCause of(StoredAlert stored) {
        Alert alert = stored.alert();
        return new AlertCause(
                stored.subject(), alert.terminal(), alert.cfr(), stored.cause(), alert.opened(), stored.since());
    }

    /** Returns the same occasion as another vessel's. */
    AlertCause ofVessel(String newSubject, @Nullable String newCfr) {
        return new AlertCause(newSubject, terminal, newCfr, cause, time, since);
    }

    /** For a state, which may come back after its alert has closed. */
    public static AlertCause ofState(
            String subject, @Nullable Serial terminal, @Nullable String cfr, Instant time, @Nullable Instant since) {
        return new AlertCause(subject, terminal, cfr, UUID.randomUUID().toString(), time, since);
    }
}
