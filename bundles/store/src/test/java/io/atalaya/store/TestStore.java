package io.atalaya.store;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.atalaya.store.internal.engine.Engine;
import io.atalaya.store.internal.engine.JpaStore;
import io.atalaya.store.internal.engine.Postgres;
import io.atalaya.store.internal.engine.QuickDatabases;
import io.atalaya.store.internal.maintenance.Retention;
import io.atalaya.store.internal.maintenance.Transfer;
import io.atalaya.store.sql.Columns;
import io.atalaya.store.sql.Statements;
import jakarta.persistence.EntityManager;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The real store for the tests of bundles that see only its contract. */
public final class TestStore implements AutoCloseable {
    private final JpaStore store;

    /** Opens {@code atalaya.db} in a folder, making it if need be. */
    public TestStore(Path folder, Schema... schemas) {
        store = QuickDatabases.sqlite(folder.resolve("atalaya.db"), schemas);
    }

    /** Opens an empty database of either kind. */
    public TestStore(TestDatabase kind, Path folder, Schema... schemas) {
        store = kind.open(folder, schemas);
    }

    /** Opens what {@link #copyTo} made. */
    public TestStore(Engine engine, Schema... schemas) {
        store = QuickDatabases.migrateAndOpen(engine, schemas);
    }

    /** Copies everything to a new database. */
    public Engine copyTo(TestDatabase kind, Path folder, Schema... schemas) {
        try (JpaStore target = kind.open(folder, schemas)) {
            Transfer.copy(store.database().engine(), target.database().engine());
            return target.database().engine();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    public void migrate(Schema... schemas) {
        Stream.of(schemas).forEach(store::migrate);
    }

    /** Leaves a row as release 1.1 did, for a migration to move. */
    public void note(String name, Map<String, ?> body) {
        store.change(tables -> tables.sql().update("insert into note values (?, ?)", name, Columns.json(body)));
    }

    public long count(String table) {
        return store.read(tables -> tables.sql().number("select count(*) from " + table));
    }

    /** Removes the frames that came before a time. */
    public void expire(Instant cutoff) {
        Retention.apply(store, cutoff);
    }

    /** Fills tables by SQL that may take longer than a write may. */
    public void fill(Consumer<Statements> work) {
        Engine engine = store.database().engine();
        try (Connection connection = engine.readers().getConnection();
                Statements sql = new Statements(connection)) {
            work.accept(sql);
            if (engine instanceof Postgres) {
                // It would have done so by itself, had the rows come over a month.
                sql.update("vacuum analyze");
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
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
            return reader.createNamedQuery(WorkQueue.OUTBOX.name(), OutboxMessage.class).getResultList().stream()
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
