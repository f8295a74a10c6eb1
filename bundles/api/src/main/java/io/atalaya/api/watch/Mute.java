package io.atalaya.api.watch;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a vessel's alerts from notices and from the console's alarm. They are still recorded.
 *
 * @param type the one type of alert that it quiets, or null for all
 */
public record Mute(String cfr, @Nullable String type, Instant until, String reason, String by) {

    public boolean covers(Alert alert) {
        return cfr.equals(alert.cfr()) && (type == null || type.equals(alert.type()));
    }

    public Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("cfr", cfr);
        fields.put("type", type);
        fields.put("until", until.toString());
        fields.put("reason", reason);
        fields.put("by", by);
        return fields;
    }
}
