package io.atalaya.store.internal.engine;

import io.atalaya.api.language.Sentence;
import io.atalaya.store.sql.Statements;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.sql.DataSource;

/** What differs between the two databases. */
public sealed interface Engine permits Sqlite, Postgres {
    /** Returns the words that the migrations leave open. */
    Map<String, String> placeholders();

    /** Gives connections that wait as long as a migration or a copy may take. */
    DataSource readers();

    /** Gives connections that give up on a server that has gone silent. */
    default DataSource promptReaders() {
        return readers();
    }

    /** Returns a connection that commits nothing until {@link #commit}. */
    Connection connectWriter() throws SQLException;

    /**
     * Returns a connection on which temporary tables hide these real ones, and no real one can be written. Its transaction has begun.
     *
     * @param copied those that start with the real ones' rows of one moment
     */
    Connection connectToCopies(List<String> copied, List<String> empty) throws SQLException;

    /** Starts each write. Writers take turns, also between nodes, so what one has read stands until it commits. */
    void begin(Statements writer);

    /** Returns once the write is on disk. */
    void commit(Connection connection, Statements writer) throws SQLException;

    /** Tells a fault of the storage, which would fail any write, from a fault of the write itself. */
    boolean isStorageFault(SQLException failure);

    /** Tells whether other nodes may use the database too. */
    boolean isShared();

    /** Returns a number that each failover raises, or 0 where there is no choice of servers. */
    default long timeline() {
        return 0;
    }

    /** Returns the server in use, if there is a choice. */
    default Optional<String> primary() {
        return Optional.empty();
    }

    /** Throws if a write now would not be kept. */
    void requireSound();

    /** Returns a sentence about trouble to come. */
    Optional<Sentence> warning();

    /** Names it for the status. */
    default Sentence name() {
        return Sentence.text(toString());
    }
}
