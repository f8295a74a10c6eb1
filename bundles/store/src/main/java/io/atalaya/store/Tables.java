package io.atalaya.store;

import io.atalaya.store.sql.Statements;
import org.osgi.annotation.versioning.ProviderType;

/** The core's tables, inside one transaction. Not to be kept after it. */
@ProviderType
public interface Tables {
    FrameTable frames();

    PositionTable positions();

    CorrectionTable corrections();

    TerminalTable terminals();

    BindingTable bindings();

    VesselTable vessels();

    HistoryTable history();

    SecretTable secrets();

    CommandTable commands();

    UnrequestedTable unrequested();

    OutboxTable outbox();

    AuditTable audit();

    ImportState imports();

    /** Runs SQL in this transaction, for the tables of a bundle's own {@link Schema}. */
    Statements sql();

    /** Wakes the routes that read a queue, if and when this transaction commits. */
    void wake(WorkQueue queue);

    /** Runs a brief action on the writer's thread, if and when this transaction commits. */
    void afterCommit(Runnable action);
}
