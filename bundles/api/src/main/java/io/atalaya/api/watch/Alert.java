package io.atalaya.api.watch;

import io.atalaya.api.Serial;
import io.atalaya.api.Words;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Something that needs attention.
 *
 * @param terminal null for an alert about one of the centre's own links
 * @param closed when its cause ended, which is apart from anyone's acknowledging it
 * @param revision rises with every change
 */
public record Alert(
        long id,
        @Nullable Serial terminal,
        String type,
        Severity severity,
        String detail,
        Instant opened,
        @Nullable Instant closed,
        @Nullable Instant acknowledged,
        @Nullable String acknowledgedBy,
        @Nullable String note,
        int revision) {
    /** From least to most pressing. */
    public enum Severity {
        NOTICE,
        WARNING,
        ALARM
    }

    /** Returns the alert as the shell and the bus write it. */
    public Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("id", id);
        fields.put("terminal", Objects.toString(terminal, null));
        fields.put("type", type);
        fields.put("severity", Words.of(severity));
        fields.put("detail", detail);
        fields.put("opened", opened.toString());
        fields.put("closed", Objects.toString(closed, null));
        fields.put("acknowledged", Objects.toString(acknowledged, null));
        fields.put("acknowledgedBy", acknowledgedBy);
        fields.put("note", note);
        fields.put("revision", revision);
        return fields;
    }
}
