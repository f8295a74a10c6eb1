package io.atalaya.access.people;

import io.atalaya.api.Words;
import io.atalaya.api.access.Role;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Somebody who is named in the files, without their secrets. */
public record Person(String name, @Nullable Role role, Password password, boolean hasKey) {
    public enum Password {
        NONE,
        SHORT,
        SET
    }

    public Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("name", name);
        fields.put("role", role == null ? null : Words.of(role));
        fields.put("password", Words.of(password));
        fields.put("key", hasKey ? "set" : "none");
        return fields;
    }
}
