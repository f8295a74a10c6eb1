package io.atalaya.api.evidence;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** Whether the time that a terminal gave a fix can be true, against when the carrier took its frame. */
public enum ClockVerdict {
    OK,
    AHEAD,
    BEHIND;

    /**
     * Returns the best guess at when a fix was taken: its own time if that can be true, and otherwise the carrier's. That is cut to
     * the minute as terminals' times are, so that it does not pass a later fix.
     */
    public Instant effectiveTime(Instant fixed, Instant carried) {
        return this == OK && !fixed.isAfter(carried) ? fixed : carried.truncatedTo(ChronoUnit.MINUTES);
    }
}
