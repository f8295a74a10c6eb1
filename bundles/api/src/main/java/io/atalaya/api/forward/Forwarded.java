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
 * @param body what is sent, the same on every attempt. Of several messages in one document, only the first has it
 * @param detail why it waits or is parked, or what the recipient said
 * @param reference the name by which the recipient's answer refers to its document
 * @param operation the number that a transport layer gave its document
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
        @Nullable String detail,
        @Nullable String reference,
        @Nullable String operation) {

    /** For a message that no answer can refer to. */
    public Forwarded(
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
        this(id, recipient, type, state, position, number, body, attempts, sent, detail, null, null);
    }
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
        /** Refused by the recipient or overtaken by a correction, and since queued again as a new message. */
        REPLACED,
        /** Sent, and then accepted in an answer of its own. Many recipients send none. */
        ACCEPTED,
        /** Sent, and then rejected in an answer of its own. */
        REJECTED,
        /** Parked or rejected, and then given up by an operator; or its position was withdrawn while it waited. */
        DISMISSED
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
        fields.put("reference", reference);
        fields.put("operation", operation);
        return fields;
    }
}
