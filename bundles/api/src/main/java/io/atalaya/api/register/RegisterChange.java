package io.atalaya.api.register;

import io.atalaya.api.Words;
import io.atalaya.api.health.GatewayClock;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One field's change in the register, with when it held and when it was entered.
 *
 * @param subject a serial, a CFR, or a model's three digits
 * @param field a column of the import, such as {@code interval} or {@code ircs}
 * @param was what the register said of the moment {@code since} before this change
 * @param since null for a value that was filled in for the first time, and so also covers earlier time
 */
public record RegisterChange(
        Kind kind,
        String subject,
        String field,
        @Nullable String was,
        @Nullable String became,
        @Nullable Instant since,
        Instant entered,
        String actor) {
    /** What the subject is. An owner's subject is the vessel's CFR. */
    public enum Kind {
        TERMINAL,
        MODEL,
        VESSEL,
        OWNER
    }

    /** Tells whether it was entered well after the moment from which it holds, and so changed what is said of the past. */
    public boolean isBackdated() {
        return since != null && since.plus(GatewayClock.TOLERANCE).isBefore(entered);
    }

    /** Returns the change as the shell writes it. */
    public Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("since", since == null ? null : since.toString());
        fields.put("of", Words.of(kind));
        fields.put("field", field);
        fields.put("was", was);
        fields.put("became", became);
        fields.put("entered", entered.toString());
        fields.put("actor", actor);
        return fields;
    }

    /** Leaves the values out, which may be a person's. */
    @Override
    public String toString() {
        return "%s of %s %s since %s".formatted(field, Words.of(kind), subject, since);
    }
}
