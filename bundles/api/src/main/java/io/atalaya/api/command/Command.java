package io.atalaya.api.command;

import io.atalaya.api.Serial;
import io.atalaya.api.Words;
import io.atalaya.api.language.Sentence;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An instruction on its way to a terminal, or what became of it.
 *
 * @param revision rises with every change, so that repeats on the bus can be told from news
 * @param detail where it stands, in a sentence
 * @param reference the carrier's name for the message
 */
public record Command(
        long id,
        Serial terminal,
        Instruction instruction,
        State state,
        int revision,
        String detail,
        String requestedBy,
        @Nullable String requestId,
        Instant requested,
        Instant deadline,
        Instant changed,
        int attempts,
        @Nullable String reference,
        @Nullable Sentence sentence) {
    /** For a command whose detail has no key. */
    public Command(
            long id,
            Serial terminal,
            Instruction instruction,
            State state,
            int revision,
            String detail,
            String requestedBy,
            @Nullable String requestId,
            Instant requested,
            Instant deadline,
            Instant changed,
            int attempts,
            @Nullable String reference) {
        this(
                id,
                terminal,
                instruction,
                state,
                revision,
                detail,
                requestedBy,
                requestId,
                requested,
                deadline,
                changed,
                attempts,
                reference,
                null);
    }

    /** Sent means that the carrier has it, delivered that the terminal has it, and done that the terminal obeyed. */
    public enum State {
        QUEUED,
        SENT,
        DELIVERED,
        DONE,
        FAILED,
        EXPIRED,
        CANCELLED;

        public boolean isOpen() {
            return this == QUEUED || this == SENT || this == DELIVERED;
        }
    }

    /** Returns the detail by key. For one that an earlier release stored, the key is found from its English. */
    @Override
    public Sentence sentence() {
        return sentence == null ? Sentence.of(detail) : sentence;
    }

    /** Returns the command as the shell and the bus write it. */
    public Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("id", id);
        fields.put("terminal", terminal.digits());
        fields.put("type", instruction.type());
        fields.put("arguments", new TreeMap<>(instruction.arguments()));
        fields.put("state", Words.of(state));
        fields.put("revision", revision);
        Sentence.putDetail(fields, detail, sentence());
        fields.put("requestedBy", requestedBy);
        fields.put("requestId", requestId);
        fields.put("requested", requested.toString());
        fields.put("deadline", deadline.toString());
        fields.put("changed", changed.toString());
        fields.put("attempts", attempts);
        fields.put("reference", reference);
        return fields;
    }
}
