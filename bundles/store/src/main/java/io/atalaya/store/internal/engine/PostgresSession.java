package io.atalaya.store.internal.engine;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/**
 * The settings of a connection to PostgreSQL. They are set by statements, since a pooler refuses or drops those of a login. Each kind
 * sets them all, since a pooler may hand on what another left.
 *
 * @param silenceSeconds after which the connection is taken for frozen
 */
record PostgresSession(int silenceSeconds, String isolation, String lockTimeout, String idleTimeout, String planning) {
    /**
     * Every query is written for SQLite, which joins only by looking up an index. PostgreSQL may prefer to read a whole table for a batch of
     * 250, or to spend a second compiling the query.
     */
    private static final String BY_INDEX = "set enable_hashjoin = off; set enable_mergejoin = off; set jit = off";

    /** A node that dies without closing its socket must not keep the writers' lock. Planning anew would take longer than a frame's queries. */
    static final PostgresSession WRITER = new PostgresSession(
            10, "read committed", "'9s'", "'15s'", BY_INDEX + "; set plan_cache_mode = force_generic_plan");

    static final PostgresSession READER = reader(15, BY_INDEX);

    /** For a migration, a copy or a lease, which write too. */
    static final PostgresSession PATIENT = reader(3600, "");

    /** The condition that a writer's settings are still in force. */
    static final String IS_WRITER =
            "current_setting('synchronous_commit') = 'on' and current_setting('lock_timeout') = " + WRITER.lockTimeout;

    private static PostgresSession reader(int silenceSeconds, String planning) {
        return new PostgresSession(silenceSeconds, "repeatable read", "default", "default", planning);
    }

    void applyTo(Connection connection) throws SQLException {
        try (Statement sql = connection.createStatement()) {
            sql.execute("""
                    set synchronous_commit = on; set default_transaction_isolation = '%s'; set lock_timeout = %s;
                    set idle_in_transaction_session_timeout = %s; discard temp; deallocate all; reset enable_seqscan;
                    reset enable_hashjoin; reset enable_mergejoin; reset jit; reset plan_cache_mode; %s""".formatted(isolation, lockTimeout, idleTimeout, planning));
        }
    }

    /** Returns the one value of a query, for which it leaves no prepared statement on the server. */
    static String ask(Connection connection, String query) throws SQLException {
        try (Statement sql = connection.createStatement();
                ResultSet row = sql.executeQuery(query)) {
            row.next();
            return row.getString(1);
        }
    }
}
