package io.atalaya.store;

import io.atalaya.store.internal.engine.Engine;
import io.atalaya.store.internal.engine.JpaStore;
import io.atalaya.store.internal.engine.Postgres;
import io.atalaya.store.internal.engine.QuickDatabases;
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
        return this == SQLITE ? new Sqlite(folder.resolve(newName() + ".db"), 0) : emptyPostgres();
    }

    /** Opens a new database that has the core's tables and these. */
    public JpaStore open(Path folder, Schema... schemas) {
        return this == SQLITE
                ? QuickDatabases.sqlite(folder.resolve(newName() + ".db"), schemas)
                : QuickDatabases.postgres(schemas);
    }

    public static Postgres emptyPostgres() {
        return create("template1");
    }

    public static Postgres copyOf(Postgres template) {
        return create(template.url().replaceFirst(".*/", ""));
    }

    private static String newName() {
        return "test" + COUNT.incrementAndGet();
    }

    private static Postgres create(String template) {
        String name = newName();
        try (Connection connection = Server.RUNNING.getPostgresDatabase().getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute("create database " + name + " template " + template);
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
