package io.atalaya.api.access;

import io.atalaya.api.Words;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;

/** An HTTP token, without its secret. */
public record Token(String name, Role role, Instant created, String createdBy) {
    /** Returns the name under which its acts are recorded. */
    public String actor() {
        return "http:" + name;
    }

    public Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("name", name);
        fields.put("role", Words.of(role));
        fields.put("created", created.toString());
        fields.put("createdBy", createdBy);
        return fields;
    }
}
