package io.atalaya.api.evidence;

import java.time.Instant;

/** Whether the time that a terminal gave a fix can be true, against when the carrier took its frame. */
public enum ClockVerdict {
    OK,
    AHEAD,
    BEHIND;

    /** Returns the best guess at when a fix was taken: its own time if that can be true, and never after it was carried. */
    public Instant effectiveTime(Instant fixed, Instant carried) {
        return this == OK && fixed.isBefore(carried) ? fixed : carried;
    }
}
