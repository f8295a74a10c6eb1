package io.atalaya.store.internal.maintenance;

import io.atalaya.api.RefusedException;
import io.atalaya.store.internal.engine.Database;
import io.atalaya.store.internal.engine.Postgres;
import io.atalaya.store.internal.sql.Columns;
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

/** Copies every row of one moment, with its number, into an empty database of either kind: all of them or none. */
public final class Transfer {
    /** Each after those that it refers to. */
    public static final List<String> TABLES = List.of(
            "terminal",
            "binding",
            "vessel",
            "secret",
            "import_part",
            "frame",
            "position",
            "command",
            "alert",
            "note",
            "forward",
            "reply",
            "letter",
            "notice",
            "outbox",
            "audit",
            "seal",
            "sighting",
            "zone",
            "unrequested",
            "watch_check",
            "watch_hold",
            "watch_interval",
            "watch_stale");

    private static final Set<String> KEYED_BY_NAME =
            Set.of("secret", "note", "zone", "watch_check", "watch_hold", "watch_interval", "watch_stale");
    private static final int BATCH = 1000;

    private Transfer() {}

    /** Returns the count of rows in each table. */
    public static Map<String, Long> copy(Database from, Database to) throws SQLException {
        Map<String, Long> counts = new LinkedHashMap<>();
        try (Connection source = from.engine().readers().getConnection();
                Connection target = to.engine().readers().getConnection()) {
            source.setAutoCommit(false);
            target.setAutoCommit(false);
            for (String table : TABLES) {
                if (count(target, table) > 0) {
                    throw new RefusedException(
                            "The other database is not empty: its table " + table + " has rows. Nothing was moved.");
                }
            }
            for (String table : TABLES) {
                copyRows(source, target, table);
                long count = count(target, table);
                if (count != count(source, table)) {
                    throw new RefusedException("The copy of " + table + " is incomplete. Nothing was moved.");
                }
                counts.put(table, count);
                if (to.engine() instanceof Postgres && !KEYED_BY_NAME.contains(table)) {
                    continueNumbering(target, table);
                }
            }
            target.commit();
        }
        return counts;
    }

    private static void copyRows(Connection source, Connection target, String table) throws SQLException {
        try (Statement select = source.createStatement();
                Statement shape = target.createStatement()) {
            select.setFetchSize(BATCH);
            List<Integer> types = types(shape.executeQuery("select * from " + table + " limit 0"));
            String insertion = "insert into %s values (%s)"
                    .formatted(table, String.join(", ", Collections.nCopies(types.size(), "?")));
            try (ResultSet rows = select.executeQuery("select * from " + table);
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

    private static void continueNumbering(Connection target, String table) throws SQLException {
        try (Statement statement = target.createStatement()) {
            statement.execute(
                    "select setval(pg_get_serial_sequence('%s', 'id'), max(id)) from %s".formatted(table, table));
        }
    }

    private static long count(Connection connection, String table) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery("select count(*) from " + table)) {
            result.next();
            return result.getLong(1);
        }
    }
}
