package io.atalaya.api.access;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One change: who made it, when, and from what to what. Only the fields that changed are given.
 *
 * @param action the kind of thing that changed, such as {@code terminal} or {@code command}
 */
public record AuditEntry(
        long id,
        Instant time,
        String actor,
        String action,
        String subject,
        Map<String, Object> from,
        Map<String, Object> to,
        String hash) {
    public Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("id", id);
        fields.put("time", time.toString());
        fields.put("actor", actor);
        fields.put("action", action);
        fields.put("subject", subject);
        fields.put("from", from);
        fields.put("to", to);
        fields.put("hash", hash);
        return fields;
    }
}
