package io.atalaya.evidence.casefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.Event;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.evidence.ClockVerdict;
import io.atalaya.api.evidence.ForeignVessel;
import io.atalaya.api.evidence.Position;
import java.time.Instant;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PackedPositionsTest {
    private static final Instant NOON = Instant.parse("2026-03-15T12:00:00Z");

    @Test
    void whatIsKnownAndWhatIsNotComeBackAsTheyWere() {
        Position full = new Position(
                UUID.fromString("f81d4fae-7dec-11d0-a765-00a0c91e6bf6"),
                new Serial("011000001"),
                "iridium",
                "ESP000099999",
                new Report(
                        new Fix(NOON.plusSeconds(86_400), new Place(-42.123456, 179.999999), 0.0, 0, true, 7, false),
                        Source.LIVE,
                        Event.MANUAL,
                        11,
                        "Told by radio."),
                NOON.plusMillis(1234),
                5_000_000_000L,
                NOON.minusSeconds(30),
                ClockVerdict.AHEAD,
                new ForeignVessel("FRA", "FABC", "MOUETTE"));

        assertThat(PackedPositions.NONE.with(Stream.of(bare(0, 1), full))).containsExactly(full, bare(0, 1));
    }

    @Test
    void thoseOfOneTimeKeepTheirOrder() {
        assertThat(PackedPositions.NONE
                        .with(Stream.of(bare(60, 9), bare(60, 2)))
                        .with(Stream.of(bare(60, 1), bare(0, 5))))
                .extracting(Position::frame)
                .containsExactly(5L, 9L, 2L, 1L);
    }

    @Test
    void aSpanLeavesOutItsEnds() {
        PackedPositions positions =
                PackedPositions.NONE.with(Stream.of(bare(0, 1), bare(1, 2), bare(2, 3), bare(3, 4)));

        assertThat(positions.between(NOON, NOON.plusSeconds(3))).containsExactly(bare(1, 2), bare(2, 3));
    }

    @Test
    void theLastUpToATimeMayBeOfThatTime() {
        PackedPositions positions =
                PackedPositions.NONE.with(Stream.of(bare(0, 1), bare(5, 2), bare(5, 3), bare(9, 4)));

        assertThat(positions.lastUpTo(NOON.minusMillis(1))).isEmpty();
        assertThat(positions.lastUpTo(NOON.plusSeconds(4))).contains(bare(0, 1));
        assertThat(positions.lastUpTo(NOON.plusSeconds(5))).contains(bare(5, 3));
        assertThat(positions.lastUpTo(NOON.plusSeconds(60))).contains(bare(9, 4));
    }

    @Test
    void whatPackingWouldChangeIsRefused() {
        Position finer = bare(NOON.plusNanos(1), 1);

        assertThatThrownBy(() -> PackedPositions.NONE.with(Stream.of(finer)))
                .hasMessageEndingWith("would not be written as it is stored.");
    }

    private static Position bare(int seconds, long frame) {
        return bare(NOON.plusSeconds(seconds), frame);
    }

    private static Position bare(Instant time, long frame) {
        Report report = Report.remembered(new Fix(time, null, null, null, null), Source.LIVE);
        return new Position(new UUID(0, frame), null, "naf", null, report, time, frame);
    }
}
