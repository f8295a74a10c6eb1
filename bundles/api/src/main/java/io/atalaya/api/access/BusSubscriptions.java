package io.atalaya.api.access;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** What the embedded broker keeps for its consumers. */
@ProviderType
public interface BusSubscriptions {
    /**
     * One queue of messages that wait for a consumer.
     *
     * @param owner the login that made it
     * @param oldest when the first message that waits was published
     * @param lastContact now while it is connected; null if it has not been since the broker started
     * @param abandoned whether it has been left for so long, or has grown so large, that somebody should look
     */
    record Subscription(
            String name,
            String topic,
            String owner,
            long backlog,
            long bytes,
            @Nullable Instant oldest,
            boolean connected,
            @Nullable Instant lastContact,
            boolean abandoned) {
        /** Returns the subscription as the shell writes it. */
        public Map<String, @Nullable Object> fields() {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            fields.put("name", name);
            fields.put("topic", topic);
            fields.put("owner", owner);
            fields.put("state", connected ? "connected" : abandoned ? "abandoned" : "away");
            fields.put("backlog", backlog);
            fields.put("bytes", bytes);
            fields.put("oldest", Objects.toString(oldest, null));
            fields.put("lastContact", Objects.toString(lastContact, null));
            return fields;
        }
    }

    /** Lists them by name. */
    List<Subscription> subscriptions();

    /** Ends one, and returns it with the backlog that was dropped. One that the gateway is reading is refused. */
    Subscription remove(String name);
}
