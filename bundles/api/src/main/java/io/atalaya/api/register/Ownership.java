package io.atalaya.api.register;

import java.time.Instant;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Who owned a vessel at a moment. The details are for the admin role alone, and never for a log or the bus.
 *
 * @param details by the import's columns; empty if none are on record
 * @param unknownBefore set if a release that kept no former owners changed the details at this later time; they are then empty
 */
public record Ownership(
        Map<String, String> details, @Nullable Instant unknownBefore) {
    public Ownership {
        details = Collections.unmodifiableMap(new TreeMap<>(details));
    }

    /** Leaves the details out. */
    @Override
    public String toString() {
        return "Ownership" + details.keySet();
    }
}
