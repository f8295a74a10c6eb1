package io.atalaya.store.internal.engine;

import io.atalaya.api.Failures;
import io.atalaya.api.NotRunningException;
import io.atalaya.api.language.Sentence;
import io.atalaya.store.Tables;
import io.atalaya.store.internal.imports.ImportDryRun;
import io.atalaya.store.internal.table.JpaTables;
import io.atalaya.store.sql.Statements;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Function;
import org.hibernate.StatelessSession;

/**
 * Runs work on a connection whose temporary tables hide the real ones of the same names. It takes no lock from the writer,
 * and it cannot write to a real table.
 */
record TemporaryCopies(Database database) implements ImportDryRun {
    private static final List<String> COPIED = List.of("terminal", "binding", "vessel");
    private static final List<String> EMPTY = List.of("import_cells", "frame", "register_change");

    @Override
    public <T> T run(Function<Tables, T> work) {
        Engine engine = database.engine();
        try (Connection connection = engine.connectToCopies(COPIED, EMPTY);
                StatelessSession session = database.sessions().openStatelessSession(connection);
                Statements statements = new Statements(connection)) {
            return work.apply(JpaTables.unaudited(session, statements));
        } catch (SQLException | PersistenceException e) {
            throw new NotRunningException(Sentence.keyed("import.no-copy").with("cause", Failures.cause(e)), e);
        }
    }
}
