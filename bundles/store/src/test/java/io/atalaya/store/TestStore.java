package io.atalaya.store;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.atalaya.api.health.Tally;
import io.atalaya.store.internal.engine.JpaStore;
import io.atalaya.store.internal.engine.Sqlite;
import jakarta.persistence.EntityManager;
import java.nio.file.Path;
import java.util.List;

/** The real store on an SQLite file, for the tests of bundles that see only its contract. */
public final class TestStore implements AutoCloseable {
    private final JpaStore store;

    /** Opens {@code atalaya.db} in a folder, making it if need be. */
    public TestStore(Path folder) {
        store = new JpaStore(new Sqlite(folder.resolve("atalaya.db"), 0), new Tally());
    }

    public Store store() {
        return store;
    }

    /** Returns the messages in the outbox for one topic. */
    public List<JsonObject> published(String topic) {
        return bodies(outbox(topic));
    }

    /** Returns them, and removes them as the relay would. */
    public List<JsonObject> relay(String topic) {
        List<OutboxMessage> messages = outbox(topic);
        store.change(tables -> tables.outbox().remove(messages));
        return bodies(messages);
    }

    private List<OutboxMessage> outbox(String topic) {
        try (EntityManager reader = store.readers().createEntityManager()) {
            return reader.createNamedQuery(WorkQueue.OUTBOX.namedQuery(), OutboxMessage.class).getResultList().stream()
                    .filter(message -> message.topic().equals(topic))
                    .toList();
        }
    }

    private static List<JsonObject> bodies(List<OutboxMessage> messages) {
        return messages.stream()
                .map(message -> JsonParser.parseString(message.body()).getAsJsonObject())
                .toList();
    }

    @Override
    public void close() {
        store.close();
    }
}
