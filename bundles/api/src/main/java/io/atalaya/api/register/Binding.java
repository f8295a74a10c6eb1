package io.atalaya.api.register;

import io.atalaya.api.Serial;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Holding;
import io.atalaya.api.carrier.Identifier;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A terminal's hold on an identifier over a span of time.
 *
 * @param since null for a first binding, which also covers all that came before it
 * @param until null while it is current; the span excludes it
 * @param changed when the state was last set
 */
public record Binding(
        long id,
        Serial terminal,
        Holding holding,
        State state,
        @Nullable Instant since,
        @Nullable Instant until,
        Instant changed) {
    /** Loading and deleting last from the centre's command to the terminal's acknowledgement. */
    public enum State {
        LOADING,
        ACTIVE,
        DELETING
    }

    public Identifier identifier() {
        return holding.identifier();
    }

    public boolean isCurrent() {
        return until == null;
    }

    public boolean inForceAt(Instant time) {
        return (since == null || !time.isBefore(since)) && (until == null || time.isBefore(until));
    }

    /** Returns the binding as the shell writes it. */
    public Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("kind", identifier().kind());
        fields.put("value", identifier().value());
        fields.put("state", isCurrent() ? Words.of(state) : "ended");
        fields.put("since", since == null ? null : since.toString());
        fields.put("until", until == null ? null : until.toString());
        fields.put("notes", new TreeMap<>(holding.notes()));
        return fields;
    }

    @Override
    public String toString() {
        return identifier() + (state == State.ACTIVE ? "" : " (" + Words.of(state) + ")");
    }
}
