package io.atalaya.access;

import io.atalaya.api.access.AuditEntry;
import io.atalaya.store.Store;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Each part's settings as the audit trail last has them, from an earlier release or from the machine that was backed up. */
record SettingsInTrail(Map<String, Map<String, String>> parts) {
    static final SettingsInTrail NONE = new SettingsInTrail(Map.of());

    private static final Set<String> HIDDEN = Set.of("(set)", "(changed)");

    static SettingsInTrail read(Store store) {
        Map<String, Map<String, String>> parts = new HashMap<>();
        for (List<AuditEntry> page = after(store, 0);
                !page.isEmpty();
                page = after(store, page.get(page.size() - 1).id())) {
            for (AuditEntry entry : page) {
                Map<String, String> values = parts.computeIfAbsent(entry.subject(), part -> new HashMap<>());
                values.keySet().removeAll(entry.from().keySet());
                entry.to().forEach((key, value) -> values.put(key, String.valueOf(value)));
            }
        }
        return new SettingsInTrail(parts);
    }

    private static List<AuditEntry> after(Store store, long id) {
        return store.read(tables -> tables.audit().after(id, Set.of("settings"), null));
    }

    /** Returns a part's values, with the present one in place of each that differs only in how much of it is shown. */
    Map<String, String> before(String part, Map<String, String> now) {
        Map<String, String> before = new HashMap<>(parts.getOrDefault(part, Map.of()));
        before.remove("(file)");
        now.forEach((key, value) -> before.computeIfPresent(
                key,
                (same, was) ->
                        HIDDEN.contains(was) || HIDDEN.contains(value) || was.startsWith(value + "/") ? value : was));
        return before;
    }
}
