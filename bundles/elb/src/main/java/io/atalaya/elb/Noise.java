package io.atalaya.elb;

import io.atalaya.api.Event;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.language.Sentence;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;

/**
 * What tells a report from random bytes, such as those of a cipher that nobody declared. The formats have no checksum, and one
 * random report in seven has a possible place and date.
 */
public final class Noise {
    private static final Duration MOST_AHEAD = Duration.ofDays(1);
    private static final Duration MOST_BEHIND = Duration.ofDays(31);
    private static final Duration MOST_BEHIND_AFTER_A_FAULT = Duration.ofDays(366);
    private static final Set<Event> TOLD_ON_RECOVERY =
            Set.of(Event.POWER_LOST, Event.ANTENNA_DISCONNECTED, Event.ANTENNA_BLOCKED);
    private static final Instant CLOCKS_START = Instant.EPOCH;
    private static final Instant CLOCKS_END = Instant.parse("2100-01-01T00:00:00Z");

    private Noise() {}

    /** Says whether a report's time is near enough to the carrier's to rule noise out by itself. */
    public static boolean isTimely(Instant time, Event event, Instant sent) {
        return !time.isAfter(sent.plus(MOST_AHEAD))
                && !time.isBefore(
                        sent.minus(TOLD_ON_RECOVERY.contains(event) ? MOST_BEHIND_AFTER_A_FAULT : MOST_BEHIND));
    }

    /** Says whether a time lies between 1970 and 2100, where even a wrong clock would be. */
    public static boolean isAClocks(Instant time) {
        return !time.isBefore(CLOCKS_START) && time.isBefore(CLOCKS_END);
    }

    public static FrameException absurd(Instant time, Instant sent) {
        return FrameException.malformed(
                Sentence.keyed("frame.absurd-time").with("time", time).with("sent", sent));
    }
}
