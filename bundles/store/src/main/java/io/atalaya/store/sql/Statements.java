package io.atalaya.store.sql;

import io.atalaya.api.Serial;
import io.atalaya.api.language.Sentence;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConnection;

/**
 * Plain SQL inside one transaction, prepared once. The core uses it for what runs on every frame, which SQLite would plan anew each
 * time through Hibernate. Other bundles use it for their own tables.
 *
 * <p>A value may be a number, a boolean, text, bytes or null. An {@link Instant} is stored as milliseconds, an enum as its word, a
 * {@link Serial} as its digits and a {@link Sentence} as JSON.
 */
public final class Statements implements AutoCloseable {
    /** A good size for a batch that goes into {@link #oneOf}. */
    public static final int MOST_VALUES = 250;

    private final Connection connection;
    private final Map<String, PreparedStatement> prepared = new HashMap<>();
    private @Nullable PersistenceException failed;

    public Statements(Connection connection) {
        this.connection = connection;
    }

    /** Returns what follows {@code in}, for a few hundred values at most. The collection is then given as one value. */
    public static String oneOf(Collection<?> values) {
        return values.isEmpty() ? "(null)" : "(?" + ", ?".repeat(values.size() - 1) + ")";
    }

    public <T> List<T> list(String query, ResultRow.Reader<T> reader, @Nullable Object... values) {
        try (ResultSet rows = prepare(query, values).executeQuery()) {
            List<T> items = new ArrayList<>();
            while (rows.next()) {
                items.add(reader.read(new ResultRow(rows)));
            }
            return items;
        } catch (SQLException e) {
            throw failure(query, e);
        }
    }

    public <T> Optional<T> first(String query, ResultRow.Reader<T> reader, @Nullable Object... values) {
        List<T> items = list(query, reader, values);
        return items.isEmpty() ? Optional.empty() : Optional.of(items.get(0));
    }

    /** Returns the one number that a query gives, such as a count. */
    public long number(String query, @Nullable Object... values) {
        return first(query, ResultRow::number, values).orElseThrow();
    }

    /** Returns a table's highest id, or 0. */
    public long lastId(String table) {
        return number("select coalesce(max(id), 0) from " + table);
    }

    /** Returns how many rows changed. */
    public int update(String statement, @Nullable Object... values) {
        try {
            return prepare(statement, values).executeUpdate();
        } catch (SQLException e) {
            throw failure(statement, e);
        }
    }

    /** Returns the new row's {@code id}. */
    public long insert(String statement, @Nullable Object... values) {
        if (!(connection instanceof SQLiteConnection)) {
            return number(statement + " returning id", values);
        }
        // A second statement costs SQLite less than the temporary table that it makes for "returning".
        update(statement, values);
        return number("select last_insert_rowid()");
    }

    private PreparedStatement prepare(String sql, @Nullable Object... values) throws SQLException {
        PreparedStatement statement = prepared.get(sql);
        if (statement == null) {
            statement = connection.prepareStatement(sql);
            prepared.put(sql, statement);
        }
        int parameter = 0;
        for (Object value : values) {
            for (Object one : value instanceof Collection<?> several ? several : Collections.singleton(value)) {
                statement.setObject(++parameter, Columns.stored(one));
            }
        }
        return statement;
    }

    /** SQLite's driver may have finalized a statement that failed, so it is never run again. */
    private PersistenceException failure(String sql, SQLException cause) {
        failed = new PersistenceException(cause.getMessage(), cause);
        try (PreparedStatement unused = prepared.remove(sql)) {
            return failed;
        } catch (SQLException e) {
            cause.addSuppressed(e);
            return failed;
        }
    }

    public void forgetFailure() {
        failed = null;
    }

    /** Throws again what work has caught and gone on from, so that half of it is never committed. */
    public void requireNoFailure() {
        if (failed != null) {
            throw failed;
        }
    }

    @Override
    public void close() {
        try {
            for (PreparedStatement statement : prepared.values()) {
                statement.close();
            }
        } catch (SQLException e) {
            throw new PersistenceException(e);
        }
    }
}
