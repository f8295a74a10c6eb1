package io.atalaya.api.watch;

import io.atalaya.api.Words;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@link Zone} without its geometry, which may run to megabytes. */
public record ZoneLabel(
        String name, Zone.Kind kind, @Nullable Integer interval) {
    public Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("name", name);
        fields.put("kind", Words.of(kind));
        fields.put("interval", interval);
        return fields;
    }

    /** With its rules, and their {@linkplain ClosureRules#stateAt state} at a time. */
    public Map<String, @Nullable Object> fields(ClosureRules rules, Instant time) {
        Map<String, @Nullable Object> fields = fields();
        fields.putAll(rules.fields());
        fields.putAll(rules.stateAt(time));
        return fields;
    }
}
