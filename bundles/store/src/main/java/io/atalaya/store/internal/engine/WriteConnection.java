package io.atalaya.store.internal.engine;

import io.atalaya.store.sql.Statements;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.BiConsumer;
import org.hibernate.StatelessSession;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one connection that writes, kept open with its prepared statements. For one thread. */
final class WriteConnection implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WriteConnection.class);

    private final Database database;
    private final Engine engine;
    private final BiConsumer<StatelessSession, Statements> firstWork;
    private @Nullable Open open;
    private boolean prepared;

    private record Open(
            Connection connection,
            Statements statements,
            @Nullable Checkpoints checkpoints) {}

    /** {@code firstWork} is committed before any other on each new connection, since the database may have been replaced. */
    WriteConnection(Database database, BiConsumer<StatelessSession, Statements> firstWork) {
        this.firstWork = firstWork;
        this.database = database;
        engine = database.engine();
    }

    /** Runs work in a transaction, which is on disk when this returns. */
    void write(BiConsumer<StatelessSession, Statements> work) {
        engine.requireSound();
        if (!prepared) {
            commit(firstWork);
            prepared = true;
        }
        commit(work);
    }

    private void commit(BiConsumer<StatelessSession, Statements> work) {
        Open link = open();
        try (StatelessSession session = database.sessions().openStatelessSession(link.connection())) {
            link.statements().forgetFailure();
            if (link.checkpoints() != null) {
                link.checkpoints().beforeWrite();
            }
            engine.begin(link.statements());
            work.accept(session, link.statements());
            link.statements().requireNoFailure();
            engine.commit(link.connection(), link.statements());
        } catch (SQLException e) {
            close();
            throw new PersistenceException(e);
        } catch (RuntimeException | Error e) {
            rollBack(link);
            throw e;
        }
    }

    private Open open() {
        if (open == null) {
            try {
                Connection connection = engine.connectWriter();
                Statements statements = new Statements(connection);
                open = new Open(
                        connection,
                        statements,
                        engine instanceof Sqlite sqlite
                                ? new Checkpoints(connection, statements, database.pool(), sqlite.file())
                                : null);
            } catch (SQLException e) {
                throw new PersistenceException(e);
            }
        }
        return open;
    }

    private void rollBack(Open link) {
        try {
            link.statements().update("rollback");
        } catch (PersistenceException e) {
            LOG.debug("Closing the connection in place of a rollback", e);
            close();
        }
    }

    /** Drops whatever is not committed. The next write connects anew. */
    @Override
    public void close() {
        Open link = open;
        open = null;
        prepared = false;
        if (link != null) {
            if (link.checkpoints() != null) {
                link.checkpoints().close();
            }
            try {
                link.connection().close();
            } catch (SQLException e) {
                LOG.debug("The writer's connection did not close cleanly", e);
            }
        }
    }
}
