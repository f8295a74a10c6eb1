package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.watch.Alert;
import io.atalaya.simulator.iridium.Samples;
import io.atalaya.watch.WiredWatch;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WrongClockTest extends WiredWatch {
    @Test
    void fiveMinutesAheadAreAllowed() {
        hear(ROUTINE, aged(-5, AT_SEA));
        assertThat(open()).isEmpty();

        hear(ROUTINE, aged(-600, new Place(10, 10)));
        assertOpenUntilASoundReport("clock-ahead warning", AT_SEA);
    }

    /** The last is a GPS whose week number has rolled over. */
    @ParameterizedTest
    @CsvSource({"-1800, ahead", "60, behind", "7168, behind"})
    void aTerminalThatIsHeardIsNotSilentAndHasOneAlert(int daysBehind, String direction) {
        for (int hour = 0; hour < 14; hour++) {
            hear(ROUTINE, aged(daysBehind * 1440L, AT_SEA));
            pass(HOUR);
        }

        assertThat(alerts()).extracting(Alert::type).containsExactly("clock-" + direction);
        assertThat(evidence.currentPosition(Samples.SERIAL)).isEmpty();
        assertThat(positions()).hasSize(14);
    }

    @Test
    void aClockThatIsHoursSlowShowsByItsSteadyLag() {
        for (int hour = 0; hour < 6; hour++) {
            hear(ROUTINE, aged(180, new Place(42 + hour / 100.0, -10)));
            pass(HOUR);
        }

        assertThat(open()).containsExactly("clock-behind warning");
    }

    @Test
    void soDoesOneThatJumpsBackADayAndItsOffencesGoToThePresentVessel() {
        closedZone();
        for (int hour = 0; hour < 30; hour++) {
            hear(
                    ROUTINE,
                    new Fix(clock.instant().minus(Duration.ofMinutes(hour < 26 ? 0 : 1457)), OUTSIDE, 0.0, 0, false));
            pass(HOUR);
        }
        assertThat(open()).containsExactly("clock-behind warning");
        assertThat(alerts("overdue")).isEmpty();

        edit("cfr", "ESP000000002");
        hear(ROUTINE, new Fix(clock.instant().minus(Duration.ofMinutes(1457)), INSIDE, 3.0, 0, true));
        assertThat(alerts("closed-zone-fishing"))
                .extracting(Alert::cfr, Alert::opened)
                .containsExactly(tuple("ESP000000002", clock.instant()));
    }

    @Test
    void aQueueThatIsEmptiedIsNoWrongClock() {
        pass(Duration.ofHours(4));
        for (int age = 180; age >= 0; age -= 60) {
            hear(ROUTINE, aged(age, new Place(42 + age / 6000.0, -10)));
            pass(MINUTE);
        }

        assertThat(alerts("clock-behind")).isEmpty();
    }

    @Test
    void itHidesNoOffence() {
        closedZone();
        hear(0x45, new Fix(Instant.parse("2031-01-01T00:00:00Z"), INSIDE, 3.0, 0, true));

        assertThat(open()).containsExactly("clock-ahead warning", "closed-zone-fishing alarm");
        assertThat(alerts()).extracting(Alert::opened).containsOnly(clock.instant());
    }
}
