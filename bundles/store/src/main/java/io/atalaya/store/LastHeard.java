package io.atalaya.store;

import io.atalaya.api.Event;
import io.atalaya.api.Place;
import io.atalaya.api.Serial;
import io.atalaya.api.register.Terminal;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What is expected of a terminal and what it last said.
 *
 * @param interval in minutes, or null for the usual one
 * @param sharesVessel whether another terminal's record names the same vessel
 * @param first when it was registered or, if that is earlier, first reported; null once it has given a place
 * @param fitted when it moved to its present vessel; null on its first
 * @param report its newest live report with a believable time
 * @param placed the newest such report that has a place
 * @param wrongClock its newest live report whose time cannot be true
 */
public record LastHeard(
        Serial serial,
        String carrier,
        Terminal.Status status,
        @Nullable String cfr,
        @Nullable Integer interval,
        boolean sharesVessel,
        @Nullable Instant first,
        @Nullable Instant fitted,
        @Nullable Heard report,
        @Nullable Placed placed,
        @Nullable Heard wrongClock,
        @Nullable Stale stale) {
    private static final Comparator<Heard> ORDER =
            Comparator.comparing(Heard::time).thenComparing(Heard::carried);

    /** A report; {@code time} is its effective time. */
    public record Heard(Instant time, Instant carried, Instant received, Event event, boolean hasPlace, long frame) {}

    /** A fix, and the vessel that it was taken on. */
    public record Placed(
            Instant time,
            Place place,
            @Nullable Double speed,
            @Nullable Integer course,
            @Nullable String cfr) {}

    /** When the carrier took its last two reports that had no fresh time. */
    public record Stale(Instant carried, Instant previous) {}

    /** Returns the newer of {@link #report} and {@link #wrongClock}. */
    public Optional<Heard> newest() {
        return Optional.ofNullable(
                report == null || (wrongClock != null && ORDER.compare(wrongClock, report) > 0) ? wrongClock : report);
    }

    /** Returns the frame of {@link #newest}, or 0. */
    public long newestFrame() {
        return newest().map(Heard::frame).orElse(0L);
    }

    /** Returns when it was last heard, if it has kept sending stale reports since its newest. One alone may just be late. */
    public Optional<Instant> heardStale() {
        return Optional.ofNullable(stale)
                .filter(last -> newest().filter(heard -> heard.time().isBefore(last.previous()))
                        .isPresent())
                .map(Stale::carried);
    }
}
