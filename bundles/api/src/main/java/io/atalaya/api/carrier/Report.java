package io.atalaya.api.carrier;

import io.atalaya.api.Event;
import io.atalaya.api.Fix;
import io.atalaya.api.Source;
import org.jspecify.annotations.Nullable;

/**
 * A position or event as a codec read it. Equal reports of one terminal are stored once.
 *
 * @param code the carrier's own code for the event
 * @param detail a sentence for the operator, where the event has more to say
 */
public record Report(
        Fix fix,
        Source source,
        Event event,
        @Nullable Integer code,
        @Nullable String detail) {
    /** Returns a record out of a terminal's memory. */
    public static Report remembered(Fix fix, Source source) {
        return new Report(fix, source, Event.ROUTINE, null, null);
    }
}
