package io.atalaya.codec.inmarsat;

import static java.time.ZoneOffset.UTC;

import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.language.Sentence;
import io.atalaya.elb.BitReader;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.util.stream.Stream;

/** The time in a report's first packet, which has no month or year, and counts minutes in twos. */
record ShortTime(int day, int hour, int minute) {
    private static final Duration MOST_AHEAD = Duration.ofHours(1);
    private static final Duration FRESH = Duration.ofHours(2);

    static ShortTime read(BitReader in) throws FrameException {
        return new ShortTime(in.number("day", 5), in.number("hour", 5), in.number("minute / 2", 5) * 2);
    }

    static boolean isFresh(Instant time, Instant stored) {
        return time.isAfter(stored.minus(FRESH));
    }

    /** A maker may round the minute either way. */
    boolean matches(Instant full) {
        return Stream.of(full, full.plusSeconds(60))
                .map(time -> time.atOffset(UTC))
                .anyMatch(
                        time -> equals(new ShortTime(time.getDayOfMonth(), time.getHour(), time.getMinute() / 2 * 2)));
    }

    /** Returns the latest such time that a report stored then can have. */
    Instant latestBy(Instant stored) throws FrameException {
        if (day < 1 || hour > 23 || minute > 59) {
            throw FrameException.malformed(Sentence.keyed("frame.impossible-time")
                    .with("day", day)
                    .with("hour", hour)
                    .with("minute", minute));
        }
        LocalDateTime latest = LocalDateTime.ofInstant(stored.plus(MOST_AHEAD), UTC);
        return Stream.iterate(YearMonth.from(latest), month -> month.minusMonths(1))
                .filter(month -> month.isValidDay(day))
                .map(month -> month.atDay(day).atTime(hour, minute))
                .filter(candidate -> !candidate.isAfter(latest))
                .findFirst()
                .orElseThrow()
                .toInstant(UTC);
    }
}
