package io.atalaya.store;

import io.atalaya.api.Serial;
import io.atalaya.api.Words;
import io.atalaya.api.watch.Alert;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An alert. The watch changes it, then saves it. */
@Entity
@Table(name = "alert")
public class AlertRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    /** The terminal's serial, or the carrier's name. */
    public String subject;

    public @Nullable Serial terminal;
    public String type;

    /** Tells apart alerts of one type that may be open together, as in two zones. */
    public String scope;

    /** Names the occasion, so that seeing it again opens nothing. */
    public String cause;

    public String severity;
    public String detail;
    public Instant opened;
    public @Nullable Instant closed;
    public @Nullable Instant acknowledged;
    public @Nullable String acknowledgedBy;
    public @Nullable String note;
    public int revision;

    public Alert toAlert() {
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
                revision);
    }
}
