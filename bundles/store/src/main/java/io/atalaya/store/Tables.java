package io.atalaya.store;

import java.util.ArrayList;
import java.util.List;
import org.hibernate.StatelessSession;

/** The tables, inside one transaction. Not to be kept after it. */
public final class Tables {
    private final StatelessSession session;
    private final Bell outboxBell;
    private final AuditTable audit;
    private final List<Runnable> afterCommit = new ArrayList<>();

    Tables(StatelessSession session, Bell outboxBell) {
        this.session = session;
        this.outboxBell = outboxBell;
        audit = new AuditTable(session);
    }

    public AuditTable audit() {
        return audit;
    }

    Expiry expiry() {
        return new Expiry(session, audit);
    }

    public FrameTable frames() {
        return new FrameTable(session);
    }

    public PositionTable positions() {
        return new PositionTable(session);
    }

    public TerminalTable terminals() {
        return new TerminalTable(session, audit);
    }

    public BindingTable bindings() {
        return new BindingTable(session, audit);
    }

    public CommandTable commands() {
        return new CommandTable(session);
    }

    public VesselTable vessels() {
        return new VesselTable(session, audit);
    }

    public AlertTable alerts() {
        return new AlertTable(session);
    }

    public ForwardTable forwards() {
        return new ForwardTable(session);
    }

    public NoteTable notes() {
        return new NoteTable(session);
    }

    public SecretTable secrets() {
        return new SecretTable(session, audit);
    }

    public OutboxTable outbox() {
        return new OutboxTable(session, () -> afterCommit(outboxBell::ring));
    }

    /** Runs a brief action on the writer's thread, if and when this transaction commits. */
    public void afterCommit(Runnable action) {
        afterCommit.add(action);
    }

    void probe() {
        session.createNativeMutationQuery("update probe set written = written + 1")
                .executeUpdate();
    }

    void committed() {
        afterCommit.forEach(Runnable::run);
    }
}
