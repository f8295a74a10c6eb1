package io.atalaya.store;

/** Rows that wait for a Camel route, under the name by which a commit wakes that route; see {@link Tables#wake}. */
public record WorkQueue(String name) {
    /** The JPA query of this name gives each {@link OutboxMessage}, oldest first. */
    public static final WorkQueue OUTBOX = new WorkQueue("outbox");

    /**
     * The JPA query of this name takes {@code now}. It gives the ids of the commands that are past their deadline, or due and first in their
     * terminal's queue; those to send come first.
     */
    public static final WorkQueue COMMANDS = new WorkQueue("commands");
}
