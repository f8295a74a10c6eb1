package io.atalaya.core.spi;

import io.atalaya.api.carrier.Envelope;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.health.GatewayClock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** When the carrier took a frame. Bindings and terminals' clocks are both judged by it. */
public final class CarrierTime {
    private static final Instant BEFORE_ANY_TERMINAL = Instant.parse("1990-01-01T00:00:00Z");

    /** A clock that reads earlier than this has been reset, and says nothing of how late a carrier's time may be. */
    private static final Instant BEFORE_THIS_RELEASE = Instant.parse("2026-01-01T00:00:00Z");

    private static final Duration FURTHEST_AHEAD = Duration.ofDays(3653);

    private CarrierTime() {}

    /** Falls back on the arrival, since nothing is sent after it arrives, and a carrier's clock may never have been set. */
    public static Instant of(Frame frame, Envelope envelope) {
        Instant sent = envelope.sent();
        return sent.isAfter(BEFORE_ANY_TERMINAL) && sent.isBefore(frame.received()) ? sent : frame.received();
    }

    /** Returns the carrier's own time, if it gave one that can be a clock's. A codec whose carrier gives none passes on the arrival. */
    public static Optional<Instant> given(Frame frame, Envelope envelope) {
        Instant latest =
                Collections.max(List.of(frame.received(), BEFORE_THIS_RELEASE)).plus(FURTHEST_AHEAD);
        return Optional.of(envelope.sent())
                .filter(sent ->
                        !sent.equals(frame.received()) && sent.isAfter(BEFORE_ANY_TERMINAL) && sent.isBefore(latest));
    }

    /** A fix's time is a whole minute, so within that minute the carrier's time says better on which side of an edit it lies. */
    public static Instant ofFix(Instant effective, Instant carried) {
        return carried.isBefore(effective.plusSeconds(60)) ? carried : effective;
    }

    /**
     * Returns the last edit of the register that is dated after {@code now}, and yet came before {@code time}. An edit is never dated in the future, so one
     * that seems to be was made before our clock was put back. So it came before whatever is happening now.
     */
    public static Optional<Instant> lastEditDatedAhead(Instant time, Instant now, Stream<Instant> edits) {
        boolean happeningNow = Duration.between(time, now).abs().compareTo(GatewayClock.TOLERANCE) <= 0;
        return edits.filter(edit -> edit.isAfter(now) && (happeningNow || !edit.isAfter(time)))
                .max(Comparator.naturalOrder());
    }
}
