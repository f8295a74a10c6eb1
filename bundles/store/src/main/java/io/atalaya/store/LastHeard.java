package io.atalaya.store;

import io.atalaya.api.Event;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.evidence.Position;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * All that is needed to tell whether a terminal is overdue, and small enough to hold for a whole register.
 *
 * @param since the time of its newest live report or, if it has sent none, of its registration; null if neither is known
 * @param received when that report arrived, or null if there is none
 */
public record LastHeard(
        TerminalSchedule schedule,
        @Nullable Instant since,
        @Nullable Instant received,
        boolean switchedOff,
        @Nullable Place place) {

    /** For a terminal whose newest live report is at hand. */
    public static LastHeard of(TerminalSchedule schedule, Position newest) {
        Fix fix = newest.report().fix();
        return new LastHeard(
                schedule, fix.time(), newest.received(), newest.report().event() == Event.POWER_OFF, fix.place());
    }
}
