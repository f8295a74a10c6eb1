package io.atalaya.zones;

import io.atalaya.api.Words;
import io.atalaya.api.watch.ClosureRules;
import io.atalaya.api.watch.ZoneLabel;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that a version says of its zone.
 *
 * @param shape the hash of its geometry, if that is known
 */
record ZoneState(
        ZoneLabel label, ClosureRules rules, @Nullable String shape) {
    ZoneState with(ClosureRules other) {
        return new ZoneState(label, other, shape);
    }

    /** For the audit trail. A geometry can run to megabytes, so its hash stands for it. */
    Map<String, String> summary() {
        Map<String, String> summary = new LinkedHashMap<>();
        summary.put("kind", Words.of(label.kind()));
        summary.compute("geometry", (key, none) -> shape);
        summary.compute("interval", (key, none) -> Objects.toString(label.interval(), null));
        summary.putAll(rules.texts());
        return summary;
    }
}
