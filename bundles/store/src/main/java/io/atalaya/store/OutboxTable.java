package io.atalaya.store;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** Messages on their way to the bus. */
@ProviderType
public interface OutboxTable {
    /** Queues one JSON object, under the version of the bus's messages. */
    void publish(String topic, Map<String, ?> fields);

    void remove(List<OutboxMessage> relayed);

    long count();

    /** Returns when the next message was queued. */
    Optional<Instant> oldest();

    /** Returns the gateway's own durable subscriptions to the positions, which must exist before one is relayed. */
    List<String> subscriptions();

    void addSubscription(String name);

    void removeSubscription(String name);
}
