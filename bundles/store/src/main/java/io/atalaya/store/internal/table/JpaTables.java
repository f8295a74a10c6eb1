package io.atalaya.store.internal.table;

import io.atalaya.store.AlertTable;
import io.atalaya.store.AuditTable;
import io.atalaya.store.BindingTable;
import io.atalaya.store.CommandTable;
import io.atalaya.store.ForwardTable;
import io.atalaya.store.FrameTable;
import io.atalaya.store.NoteTable;
import io.atalaya.store.NoticeTable;
import io.atalaya.store.OutboxTable;
import io.atalaya.store.PositionTable;
import io.atalaya.store.ReplyTable;
import io.atalaya.store.SealTable;
import io.atalaya.store.SecretTable;
import io.atalaya.store.SightingTable;
import io.atalaya.store.Tables;
import io.atalaya.store.TerminalTable;
import io.atalaya.store.VesselTable;
import io.atalaya.store.WatchTable;
import io.atalaya.store.WorkQueue;
import io.atalaya.store.ZoneTable;
import io.atalaya.store.internal.sql.Statements;
import java.util.ArrayList;
import java.util.EnumSet;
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
                            PositionRow.class,
                            OutboxRow.class,
                            CommandRow.class,
                            SecretRow.class,
                            VesselRow.class,
                            AlertRow.class,
                            NoteRow.class,
                            ForwardRow.class,
                            AuditRow.class),
                    Converters.ALL.stream())
            .toList();

    private final StatelessSession session;
    private final Statements statements;
    private final Consumer<WorkQueue> signal;
    private final AuditTable audit;
    private final Set<WorkQueue> filled = EnumSet.noneOf(WorkQueue.class);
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

    /** For maintenance, which does what the contract lets nobody do. */
    public StatelessSession session() {
        return session;
    }

    public Statements statements() {
        return statements;
    }

    @Override
    public FrameTable frames() {
        return new JpaFrameTable(session, statements);
    }

    @Override
    public PositionTable positions() {
        return new JpaPositionTable(session, statements);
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
        return new JpaCommandTable(session, statements, () -> filled.add(WorkQueue.COMMANDS));
    }

    @Override
    public VesselTable vessels() {
        return new JpaVesselTable(session, statements, audit);
    }

    @Override
    public AlertTable alerts() {
        return new JpaAlertTable(session, statements);
    }

    @Override
    public ForwardTable forwards() {
        return new JpaForwardTable(session, statements, () -> filled.add(WorkQueue.FORWARDS));
    }

    @Override
    public ReplyTable replies() {
        return new SqlReplyTable(statements);
    }

    @Override
    public NoticeTable notices() {
        return new SqlNoticeTable(statements, alerts());
    }

    @Override
    public SealTable seals() {
        return new SqlSealTable(statements);
    }

    @Override
    public ZoneTable zones() {
        return new SqlZoneTable(statements);
    }

    @Override
    public WatchTable watch() {
        return new SqlWatchTable(statements);
    }

    @Override
    public NoteTable notes() {
        return new JpaNoteTable(session, statements);
    }

    @Override
    public SecretTable secrets() {
        return new JpaSecretTable(session, audit);
    }

    @Override
    public OutboxTable outbox() {
        return new JpaOutboxTable(statements, () -> filled.add(WorkQueue.OUTBOX));
    }

    @Override
    public void afterCommit(Runnable action) {
        afterCommit.add(action);
    }

    public void committed() {
        filled.forEach(signal);
        afterCommit.forEach(Runnable::run);
    }

    @Override
    public SightingTable sightings() {
        return new SqlSightingTable(statements);
    }
}
