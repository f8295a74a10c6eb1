package io.atalaya.store.internal.maintenance;

import io.atalaya.api.RefusedException;
import io.atalaya.api.language.Sentence;
import io.atalaya.store.internal.engine.Engine;
import io.atalaya.store.internal.engine.Migrations;
import io.atalaya.store.internal.engine.Postgres;
import io.atalaya.store.internal.engine.Sqlite;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** A whole database as an SQLite file, with the tables of whichever release wrote it. */
public final class Snapshots {
    private Snapshots() {}

    public static <T> T query(Engine database, Function<Statements, T> work) throws SQLException {
        try (Connection connection = database.readers().getConnection();
                Statements sql = new Statements(connection)) {
            return work.apply(sql);
        }
    }

    /** Returns the most that a snapshot takes. */
    public static long bytes(Engine database) throws SQLException {
        return query(
                database,
                sql -> sql.number(
                        database instanceof Sqlite
                                ? "select page_count * page_size from pragma_page_count, pragma_page_size"
                                : "select pg_database_size(current_database())"));
    }

    /** Writes a new file as of one moment, while writes go on, and checks it. */
    public static void take(Engine database, Path file) throws SQLException {
        Sqlite copy = new Sqlite(file, 0);
        try (PeriodicSync unused = new PeriodicSync(file)) {
            if (database instanceof Sqlite sqlite) {
                sqlite.snapshot(file);
            } else {
                copy(database, copy);
            }
        }
        String verdict = query(copy, sql -> sql.first("pragma quick_check(1)", ResultRow::text))
                .orElseThrow();
        if (!verdict.equals("ok")) {
            throw new RefusedException(
                    Sentence.keyed("store.copy-damaged").with("words", verdict.replaceAll("\\s+", " ")));
        }
    }

    /** Drops a server's tables, and fills it from a file. It can be run again if it was cut short. */
    public static void putInto(Postgres server, Path file) throws IOException, SQLException {
        dropOwn(server, file.resolveSibling("tables.db"));
        copy(new Sqlite(file, 0), server);
    }

    public static Set<String> tables(Engine database) throws SQLException {
        try (Connection connection = database.readers().getConnection()) {
            return TableCatalog.of(connection).tables();
        }
    }

    private static void copy(Engine from, Engine to) throws SQLException {
        Migrations.applyOfTheCore(to, query(from, Migrations::versionOf));
        Transfer.copy(from, to);
    }

    /** It finds our tables and views by making them again in a scratch file, so that the administrator's own are left alone. */
    private static void dropOwn(Postgres server, Path file) throws IOException, SQLException {
        Set<String> tables = new TreeSet<>(tables(server));
        if (!tables.contains("frame")) {
            return;
        }
        Sqlite scratch = new Sqlite(file, 0);
        Files.deleteIfExists(file);
        try (Connection connection = server.readers().getConnection();
                Statements sql = new Statements(connection)) {
            Migrations.applyOfTheCore(scratch, Migrations.versionOf(sql));
            if (tables.contains("schema_script")) {
                Transfer.makeTheBundlesTables(connection, scratch);
            }
            Set<String> made = tables(scratch);
            // A restore may have marked a database of a release that had no such table.
            tables.removeIf(table -> !made.contains(table) && !table.equals("restored"));
            List<String> views = query(
                    scratch, own -> own.list("select name from sqlite_schema where type = 'view'", ResultRow::text));
            connection.setAutoCommit(false);
            if (!views.isEmpty()) {
                sql.update("drop view if exists " + String.join(", ", views));
            }
            sql.update("drop table " + String.join(", ", tables));
            connection.commit();
        } finally {
            Files.deleteIfExists(file);
        }
    }
}
