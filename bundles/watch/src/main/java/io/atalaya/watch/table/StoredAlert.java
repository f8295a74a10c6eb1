package io.atalaya.watch.table;

import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An alert with the key by which the watch finds it again.
 *
 * @param subject the track that a position's alert is about, a terminal's serial, or a carrier's name
 * @param scope tells apart alerts of one type that may be open together, as in two zones
 * @param cause names the occasion, such as a position's id, so that seeing it again opens nothing
 * @param since for an alert of silence, when that began
 */
public record StoredAlert(
        Alert alert,
        String subject,
        String scope,
        String cause,
        @Nullable Instant since) {
    /** Follows the detail of an alert whose state has come back soon after it closed. */
    public static final Sentence INTERMITTENT = Sentence.keyed("alert.intermittent");

    public boolean isIntermittent() {
        Object last = alert.sentence();
        while (last instanceof Sentence sentence && sentence.arguments().containsKey("then")) {
            last = sentence.arguments().get("then");
        }
        return INTERMITTENT.equals(last);
    }
}
