package io.atalaya.settings;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The history of this node's settings, with no secret in it. */
public interface SettingsChanges {
    /**
     * One change of one part. The two maps have the keys that differ.
     *
     * @param id unique among all nodes
     * @param how as {@code vms:settings-history} words it
     * @param node the one on which it was made, if that is another
     */
    record Change(
            String id,
            long version,
            Instant time,
            String part,
            String actor,
            String how,
            @Nullable String node,
            Map<String, String> from,
            Map<String, String> to) {
        /** Tells whether {@code to} is merely what the part had when the history began. */
        public boolean isFound() {
            return how.equals("found");
        }
    }

    /** Returns those whose ids are wanted, oldest first. */
    List<Change> changes(Predicate<String> wanted);

    /** Has {@code wake} called after each change, until the result is run. It must not block. */
    Runnable onChange(Runnable wake);
}
