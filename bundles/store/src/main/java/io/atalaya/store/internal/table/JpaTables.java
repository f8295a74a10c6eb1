package io.atalaya.store.internal.table;

import io.atalaya.store.AuditTable;
import io.atalaya.store.BindingTable;
import io.atalaya.store.CommandTable;
import io.atalaya.store.CorrectionTable;
import io.atalaya.store.FrameTable;
import io.atalaya.store.HistoryTable;
import io.atalaya.store.ImportState;
import io.atalaya.store.OutboxTable;
import io.atalaya.store.PositionTable;
import io.atalaya.store.SecretTable;
import io.atalaya.store.Tables;
import io.atalaya.store.TerminalTable;
import io.atalaya.store.UnrequestedTable;
import io.atalaya.store.VesselTable;
import io.atalaya.store.WorkQueue;
import io.atalaya.store.internal.imports.ChunkTable;
import io.atalaya.store.sql.Statements;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hibernate.StatelessSession;

/** One transaction's tables, and what is to follow its commit. */
public final class JpaTables implements Tables {
    /** The entities and converters that Hibernate is to map. */
    public static final List<Class<?>> MAPPED = Stream.concat(
                    Stream.of(
                            TerminalRow.class,
                            BindingRow.class,
                            FrameRow.class,
                            OutboxRow.class,
                            CommandRow.class,
                            SecretRow.class,
                            VesselRow.class,
                            AuditRow.class),
                    Converters.ALL.stream())
            .toList();

    private final StatelessSession session;
    private final Statements statements;
    private final Consumer<WorkQueue> signal;
    private final AuditTable audit;

    private final Set<WorkQueue> filled = new HashSet<>();
    private final List<Runnable> afterCommit = new ArrayList<>();

    public JpaTables(StatelessSession session, Statements statements, Consumer<WorkQueue> signal) {
        this(session, statements, signal, true);
    }

    private JpaTables(StatelessSession session, Statements statements, Consumer<WorkQueue> signal, boolean audited) {
        this.statements = statements;
        this.session = session;
        this.signal = signal;

        audit = new JpaAuditTable(session, statements, audited);
    }

    /** For work that is never committed. */
    public static JpaTables unaudited(StatelessSession session, Statements statements) {
        return new JpaTables(session, statements, queue -> {}, false);
    }

    @Override
    public AuditTable audit() {
        return audit;
    }

    @Override
    public ImportState imports() {
        return new ChunkTable(statements);
    }

    @Override
    public Statements sql() {
        return statements;
    }

    @Override
    public void wake(WorkQueue queue) {
        filled.add(queue);
    }

    @Override
    public UnrequestedTable unrequested() {
        return new SqlUnrequestedTable(statements);
    }

    @Override
    public FrameTable frames() {
        return new JpaFrameTable(session, statements);
    }

    @Override
    public PositionTable positions() {
        return new SqlPositionTable(statements);
    }

    @Override
    public CorrectionTable corrections() {
        return new SqlCorrectionTable(statements, audit, outbox());
    }

    @Override
    public TerminalTable terminals() {
        return new JpaTerminalTable(session, statements, new JpaBindingTable(session, statements, audit), audit);
    }

    @Override
    public BindingTable bindings() {
        return new JpaBindingTable(session, statements, audit);
    }

    @Override
    public CommandTable commands() {
        return new JpaCommandTable(session, statements, () -> wake(WorkQueue.COMMANDS));
    }

    @Override
    public VesselTable vessels() {
        return new JpaVesselTable(session, statements, audit);
    }

    @Override
    public HistoryTable history() {
        return new SqlHistoryTable(new ChangeRows(statements), terminals(), vessels());
    }

    @Override
    public SecretTable secrets() {
        return new JpaSecretTable(session, audit);
    }

    @Override
    public OutboxTable outbox() {
        return new JpaOutboxTable(statements, () -> wake(WorkQueue.OUTBOX));
    }

    @Override
    public void afterCommit(Runnable action) {
        afterCommit.add(action);
    }

    public void committed() {
        filled.forEach(signal);
        afterCommit.forEach(Runnable::run);
    }
}
