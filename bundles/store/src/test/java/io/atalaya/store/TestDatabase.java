package io.atalaya.store;

import io.atalaya.store.internal.engine.Engine;
import io.atalaya.store.internal.engine.Postgres;
import io.atalaya.store.internal.engine.Sqlite;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/** The two kinds of database. A test that takes one runs a bundle's SQL on both. */
public enum TestDatabase {
    SQLITE,
    POSTGRES;

    private static final AtomicInteger COUNT = new AtomicInteger();

    /** Returns a database with nothing in it. */
    public Engine empty(Path folder) {
        String name = "test" + COUNT.incrementAndGet();
        if (this == SQLITE) {
            return new Sqlite(folder.resolve(name + ".db"), 0);
        }
        try (Connection connection = Server.RUNNING.getPostgresDatabase().getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute("create database " + name);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
        return new Postgres("jdbc:postgresql://127.0.0.1:" + postgresPort() + "/" + name, "postgres", "");
    }

    public static int postgresPort() {
        return Server.RUNNING.getPort();
    }

    /** It starts at its first use, and stops with the JVM. */
    private static final class Server {
        static final EmbeddedPostgres RUNNING = start();

        private static EmbeddedPostgres start() {
            try {
                return EmbeddedPostgres.builder()
                        .setPGStartupWait(Duration.ofMinutes(1))
                        .start();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
