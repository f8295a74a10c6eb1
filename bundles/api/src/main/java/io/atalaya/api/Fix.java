package io.atalaya.api;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a terminal knew at one moment. Whatever it did not say is null.
 *
 * @param speed in knots
 * @param course in degrees, 0 to 359
 * @param signal the antenna's signal, from 0 (none) to 7
 */
public record Fix(
        Instant time,
        @Nullable Place place,
        @Nullable Double speed,
        @Nullable Integer course,
        @Nullable Boolean fishing,
        @Nullable Integer signal,
        @Nullable Boolean antennaCurrent) {

    public Fix {
        // Some codecs say "unknown" that way, and JSON cannot.
        speed = speed != null && Double.isFinite(speed) ? speed : null;
    }

    /** A fix that says nothing of the antenna, which only a terminal's memory records. */
    public Fix(
            Instant time,
            @Nullable Place place,
            @Nullable Double speed,
            @Nullable Integer course,
            @Nullable Boolean fishing) {
        this(time, place, speed, course, fishing, null, null);
    }
}
