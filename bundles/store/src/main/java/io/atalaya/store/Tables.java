package io.atalaya.store;
/** The tables, inside one transaction. Not to be kept after it. */
public interface Tables {
    FrameTable frames();

    PositionTable positions();

    TerminalTable terminals();

    BindingTable bindings();

    VesselTable vessels();

    SecretTable secrets();

    CommandTable commands();

    AlertTable alerts();

    ForwardTable forwards();

    ReplyTable replies();

    NoticeTable notices();

    SealTable seals();

    SightingTable sightings();

    ZoneTable zones();

    WatchTable watch();

    NoteTable notes();

    OutboxTable outbox();

    AuditTable audit();

    /** Runs a brief action on the writer's thread, if and when this transaction commits. */
    void afterCommit(Runnable action);
}
