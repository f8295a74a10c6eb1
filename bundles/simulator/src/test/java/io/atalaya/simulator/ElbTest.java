package io.atalaya.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.simulator.sea.Harbour;
import io.atalaya.simulator.sea.Voyage;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ElbTest {
    private static final Instant START = Instant.parse("2026-03-15T00:00:00Z");

    private final Elb box = new Elb(new Voyage(Harbour.VIGO, 1), START, 60);

    @Test
    void reportsAtItsIntervalAndWhenFishingStartsAndEnds() {
        List<Transmission> sent = sentBy(Duration.ofDays(3));
        assertThat(sent)
                .filteredOn(transmission -> transmission.code() == Transmission.ROUTINE)
                .hasSize(72);
        assertThat(sent)
                .filteredOn(transmission -> transmission.code() == 0x45)
                .isNotEmpty()
                .allMatch(transmission -> transmission.fix().fishing());
        assertThat(sent)
                .filteredOn(transmission -> transmission.code() == 0x46)
                .isNotEmpty()
                .noneMatch(transmission -> transmission.fix().fishing());
    }

    @ParameterizedTest
    @CsvSource({
        "POWER_LOST, 0x41, 0x40",
        "ANTENNA_DISCONNECTED, 0x42, 0x0B",
        "ANTENNA_BLOCKED, 0x43, 0x0B",
        "SWITCHED_OFF, 0x44, 0x40"
    })
    void tellsOfAnOutageWithItsOwnTimeAndThenOfThePresent(Outage.Cause cause, int faultCode, int presentCode) {
        Instant from = START.plusSeconds(60);
        Instant to = START.plus(Duration.ofHours(6));
        box.suffer(new Outage(cause, from, to));
        assertThat(sentBy(Duration.ofHours(6)))
                .containsExactly(
                        new Transmission(faultCode, box.fixAt(from)), new Transmission(presentCode, box.fixAt(to)));
    }

    private List<Transmission> sentBy(Duration elapsed) {
        return box.advanceTo(START.plus(elapsed)).values().stream()
                .flatMap(List::stream)
                .toList();
    }
}
