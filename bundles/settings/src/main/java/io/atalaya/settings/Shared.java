package io.atalaya.settings;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Replication. Something in a node's files that joined nodes keep the same: the parts' settings, or the people. An OSGi service. */
public interface Shared {
    /**
     * One part, or one person.
     *
     * @param values what every node is to have, none of it empty
     * @param seeds this node's own values, with which another begins if it lacks the item
     * @param secrets the keys whose values must not be shown
     * @param origin of its latest change
     * @param heldBack why it must not go to other nodes as it is now
     */
    record Item(
            Map<String, String> values,
            Map<String, String> seeds,
            Set<String> secrets,
            Origin origin,
            @Nullable String heldBack) {
        @Override
        public String toString() {
            return values.keySet().toString();
        }
    }

    /** Who made a change, and what kind of change it was. */
    record Origin(String actor, Kind kind) {
        public static final Origin UNKNOWN = new Origin("gateway", Kind.CHANGE);

        public enum Kind {
            CHANGE,
            UNDO,
            /** This node takes it because it joins. Nothing has changed on the others. */
            JOIN
        }
    }

    /** Returns {@code settings} or {@code people}. */
    String name();

    /** Returns every item by its name. It is asked every few seconds, and throws if it cannot tell. */
    Map<String, Item> items();

    /** Returns who removed an item that is no longer there. */
    Origin removalOf(String item);

    /** Makes an item if need be, and changes some of its values as {@code node} had them changed. An empty one removes its key. */
    void change(String item, Map<String, Optional<String>> values, Origin origin, String node);

    void remove(String item, Origin origin, String node);
}
