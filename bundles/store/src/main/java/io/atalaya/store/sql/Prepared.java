package io.atalaya.store.sql;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.sqlite.core.CoreResultSet;

/**
 * A statement that is run many times. SQLite's driver would fetch the name of every column at each run, which can cost more than
 * the query. So it is given back the names from the first.
 */
final class Prepared implements AutoCloseable {
    private final PreparedStatement statement;
    /** The driver has one for each statement, and reopens it. */
    private @Nullable CoreResultSet sqliteRows;

    private String[] columnNames = {};

    Prepared(PreparedStatement statement) {
        this.statement = statement;
    }

    ResultSet query(@Nullable Object... values) throws SQLException {
        bind(values);
        if (sqliteRows != null) {
            statement.execute();
            sqliteRows.colsMeta = columnNames;
            return statement.getResultSet();
        }
        ResultSet rows = statement.executeQuery();
        if (rows.isWrapperFor(CoreResultSet.class)) {
            sqliteRows = rows.unwrap(CoreResultSet.class);
            columnNames = sqliteRows.colsMeta;
        }
        return rows;
    }

    int update(@Nullable Object... values) throws SQLException {
        bind(values);
        return statement.executeUpdate();
    }

    private void bind(@Nullable Object... values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, Columns.stored(values[i]));
        }
    }

    @Override
    public void close() throws SQLException {
        statement.close();
    }
}
