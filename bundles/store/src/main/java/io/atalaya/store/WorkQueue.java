package io.atalaya.store;

import io.atalaya.api.Words;
import io.atalaya.api.forward.Forwarded;

/** Rows that wait for a Camel route. Each queue has a JPA named query for those that are due. */
public enum WorkQueue {
    /** Gives each {@link OutboxMessage}, oldest first. */
    OUTBOX,
    /**
     * Takes {@code now}. Gives the ids of the commands that are past their deadline, or due and first in their terminal's
     * queue; those to send come first.
     */
    COMMANDS,
    /** Takes {@code recipient}. Gives each {@link Forwarded} that waits for it, oldest first. */
    FORWARDS;

    public String namedQuery() {
        return Words.of(this);
    }
}
