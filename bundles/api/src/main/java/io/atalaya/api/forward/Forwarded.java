package io.atalaya.api.forward;

import io.atalaya.api.Words;
import io.atalaya.api.evidence.Position;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One message for a recipient.
 *
 * @param number its record number, from its first attempt on
 * @param body what is sent, the same on every attempt
 * @param detail why it waits or is parked, or what the recipient said
 */
public record Forwarded(
        long id,
        String recipient,
        Type type,
        State state,
        Position position,
        @Nullable Integer number,
        @Nullable String body,
        int attempts,
        @Nullable Instant sent,
        @Nullable String detail) {
    /** An entry is the first fix inside the recipient's zones, and an exit the first outside. */
    public enum Type {
        POSITION,
        ENTRY,
        EXIT,
        MANUAL
    }

    /** A parked message can never go as it is, and holds up no other. */
    public enum State {
        WAITING,
        SENT,
        PARKED,
        /** Refused by the recipient, and since queued again as a new message. */
        REPLACED
    }

    /** Returns the message as the shell writes it. */
    public Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("id", id);
        fields.put("recipient", recipient);
        fields.put("type", Words.of(type));
        fields.put("state", Words.of(state));
        fields.put("position", position.id().toString());
        fields.put("terminal", Objects.toString(position.terminal(), null));
        fields.put("cfr", position.cfr());
        fields.put("time", position.report().fix().time().toString());
        fields.put("number", number);
        fields.put("attempts", attempts);
        fields.put("sent", Objects.toString(sent, null));
        fields.put("detail", detail);
        fields.put("body", body);
        return fields;
    }
}
