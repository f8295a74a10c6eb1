package io.atalaya.store;

import io.atalaya.api.health.Tally;
import jakarta.persistence.EntityManagerFactory;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** The store on Hibernate's stateless sessions. */
public final class JpaStore implements Store, AutoCloseable {
    private final Database database;
    private final GroupWriter writer;
    private final Bell outboxBell = new Bell();

    JpaStore(String url, Tally tally) {
        database = Database.open(url);
        writer = new GroupWriter(database, outboxBell, tally);
    }

    /** Opens an SQLite file outside OSGi. */
    public static JpaStore open(Path file) {
        return new JpaStore("jdbc:sqlite:" + file, new Tally());
    }

    @Override
    public <T> T read(Function<Tables, T> work) {
        return database.sessions().fromStatelessTransaction(session -> work.apply(new Tables(session, outboxBell)));
    }

    @Override
    public <T> CompletableFuture<T> submit(Function<Tables, T> work) {
        return writer.submit(work);
    }

    @Override
    public boolean isWritable() {
        return failure().isEmpty();
    }

    Optional<String> failure() {
        return writer.failure();
    }

    @Override
    public EntityManagerFactory readers() {
        return database.sessions();
    }

    @Override
    public Bell outboxBell() {
        return outboxBell;
    }

    @Override
    public void close() {
        writer.close();
        database.close();
    }
}
