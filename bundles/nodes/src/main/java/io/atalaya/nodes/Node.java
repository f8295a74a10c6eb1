package io.atalaya.nodes;

import java.time.Instant;

/** One of the nodes that share the database, as it last described itself. */
public record Node(
        String id,
        String name,
        Membership membership,
        String run,
        Instant lastContact,
        boolean dead,
        Snapshot snapshot) {
    public enum Membership {
        APART,
        /** Another node joins it, and waits for it to share what it has. */
        ASKED,
        JOINED
    }
}
