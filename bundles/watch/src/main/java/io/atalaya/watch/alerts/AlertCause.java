package io.atalaya.watch.alerts;

import io.atalaya.api.Serial;
import io.atalaya.api.evidence.Position;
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
        // A foreign position may have gained its CFR since it was published.
        String cfr = cause.terminal() == null && !track.startsWith("foreign:") ? track : cause.cfr();
        return new AlertCause(track, cause.terminal(), cfr, cause.id().toString(), cause.effectiveTime(), null);
    }

    /** For a state, which may come back after its alert has closed. */
    public static AlertCause ofState(
            String subject, @Nullable Serial terminal, @Nullable String cfr, Instant time, @Nullable Instant since) {
        return new AlertCause(subject, terminal, cfr, UUID.randomUUID().toString(), time, since);
    }
}
