package io.atalaya.store;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hibernate.StatelessSession;
import org.jspecify.annotations.Nullable;

/** Messages on their way to the bus. */
public final class OutboxTable {
    private static final int MESSAGE_VERSION = 1;

    private final StatelessSession session;
    private final Runnable onAdd;

    OutboxTable(StatelessSession session, Runnable onAdd) {
        this.session = session;
        this.onAdd = onAdd;
    }

    /** Queues one JSON object, under the version of the bus's messages. */
    public void publish(String topic, Map<String, ?> fields) {
        Map<String, @Nullable Object> versioned = new LinkedHashMap<>();
        versioned.put("version", MESSAGE_VERSION);
        versioned.putAll(fields);
        OutboxMessage message = new OutboxMessage();
        message.topic = topic;
        message.body = Columns.json(versioned);
        session.insert(message);
        onAdd.run();
    }

    public void remove(List<OutboxMessage> relayed) {
        session.createMutationQuery("delete from OutboxMessage where id in ?1")
                .setParameterList(1, relayed.stream().map(OutboxMessage::id).toList())
                .executeUpdate();
    }

    public long count() {
        return session.createSelectionQuery("select count(*) from OutboxMessage", Long.class)
                .getSingleResult();
    }
}
