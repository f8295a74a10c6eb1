package io.atalaya.api.access;

/** What a shell user or an HTTP token may do. Each role includes those before it. */
public enum Role {
    /** Reads everything but owners' details and the audit trail. */
    VIEWER,
    /** Commands terminals, acknowledges alerts, replays frames and enters positions. */
    OPERATOR,
    /** Changes the register, keys, zones and accounts. */
    ADMIN;

    public boolean includes(Role other) {
        return compareTo(other) >= 0;
    }
}
