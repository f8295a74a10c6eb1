package io.atalaya.store.internal.maintenance;

import io.atalaya.api.RefusedException;
import io.atalaya.api.language.Sentence;
import io.atalaya.store.internal.engine.Engine;
import io.atalaya.store.internal.engine.Migrations;
import io.atalaya.store.internal.engine.Postgres;
import io.atalaya.store.internal.engine.Script;
import io.atalaya.store.sql.Columns;
import io.atalaya.store.sql.Statements;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Copies every row of one moment, with its number, into an empty database of either kind: all of them or none. Other bundles' tables
 * are made from the scripts that the database has kept, so the bundles need not be there.
 */
public final class Transfer {

    /** Each database has rows of its own in these. */
    private static final Set<String> NOT_COPIED = Set.of("lease", "probe", "register_edition", "schema_script");

    private static final int BATCH = 1000;

    private Transfer() {}

    /** Returns the count of rows in each table. */
    public static Map<String, Long> copy(Engine from, Engine to) throws SQLException {
        Map<String, Long> counts = new LinkedHashMap<>();
        try (Connection source = from.readers().getConnection();
                Connection target = to.readers().getConnection()) {
            source.setAutoCommit(false);
            TableCatalog catalog = TableCatalog.of(source);
            for (String table : inBoth(catalog, target)) {
                if (count(target, table) > 0) {
                    throw new RefusedException(Sentence.keyed("store.not-empty").with("table", table));
                }
            }
            // Releases before 1.2 had none.
            if (catalog.tables().contains("schema_script")) {
                makeTheBundlesTables(source, to);
            }
            List<String> tables = inBoth(catalog, target);
            target.setAutoCommit(false);
            // A script may have put rows into its table, and the source has those as they are now.
            for (int last = tables.size() - 1; last >= 0; last--) {
                run(target, "delete from " + tables.get(last));
            }
            for (String table : tables) {
                boolean refersToItself = catalog.keysTo(table).stream()
                        .anyMatch(key -> key.table().equals(table));
                copyRows(source, target, table, refersToItself ? " order by 1" : "");
                long count = count(target, table);
                if (count != count(source, table)) {
                    throw new RefusedException(
                            Sentence.keyed("store.copy-incomplete").with("table", table));
                }
                counts.put(table, count);
                if (to instanceof Postgres) {
                    continueNumbering(target, table);
                }
            }
            target.commit();
        }
        return counts;
    }

    /** Leaves out a table that no migration made, such as one of the administrator's own. */
    private static List<String> inBoth(TableCatalog source, Connection target) throws SQLException {
        return source.parentsFirst().stream()
                .filter(TableCatalog.of(target).tables()::contains)
                .filter(table -> !NOT_COPIED.contains(table) && !table.startsWith(Migrations.HISTORY))
                .toList();
    }

    static void makeTheBundlesTables(Connection source, Engine target) throws SQLException {
        try (Statements sql = new Statements(source);
                Connection other = target.readers().getConnection();
                Statements othersSql = new Statements(other)) {
            Migrations.replay(target, Script.applied(othersSql), Script.applied(sql));
        }
    }

    private static void continueNumbering(Connection target, String table) throws SQLException {
        try (Statement statement = target.createStatement();
                ResultSet empty = statement.executeQuery("select * from " + table + " limit 0")) {
            ResultSetMetaData columns = empty.getMetaData();
            for (int column = 1; column <= columns.getColumnCount(); column++) {
                if (columns.isAutoIncrement(column)) {
                    run(
                            target,
                            "select setval(pg_get_serial_sequence('%1$s', '%2$s'), max(%2$s)) from %1$s"
                                    .formatted(table, columns.getColumnName(column)));
                }
            }
        }
    }

    private static void run(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    private static void copyRows(Connection source, Connection target, String table, String order) throws SQLException {
        try (Statement select = source.createStatement();
                Statement shape = target.createStatement()) {
            select.setFetchSize(BATCH);
            List<Integer> types = types(shape.executeQuery("select * from " + table + " limit 0"));
            String insertion = "insert into %s values (%s)"
                    .formatted(table, String.join(", ", Collections.nCopies(types.size(), "?")));
            try (ResultSet rows = select.executeQuery("select * from " + table + order);
                    PreparedStatement insert = target.prepareStatement(insertion)) {
                for (long row = 1; rows.next(); row++) {
                    for (int column = 1; column <= types.size(); column++) {
                        insert.setObject(column, value(rows, column, types.get(column - 1)));
                    }
                    insert.addBatch();
                    if (row % BATCH == 0) {
                        insert.executeBatch();
                    }
                }
                insert.executeBatch();
            }
        }
    }

    private static List<Integer> types(ResultSet empty) throws SQLException {
        try (empty) {
            ResultSetMetaData columns = empty.getMetaData();
            List<Integer> types = new ArrayList<>();
            for (int column = 1; column <= columns.getColumnCount(); column++) {
                types.add(columns.getColumnType(column));
            }
            return types;
        }
    }

    /** SQLite keeps a boolean as a number. */
    private static @Nullable Object value(ResultSet row, int column, int targetType) throws SQLException {
        Object value = row.getObject(column);
        if (value instanceof Number number && targetType == Types.BIT) {
            return number.intValue() != 0;
        }
        return value instanceof String text ? Columns.text(text) : value;
    }

    private static long count(Connection connection, String table) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery("select count(*) from " + table)) {
            result.next();
            return result.getLong(1);
        }
    }
}
