package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.watch.WiredWatch;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MovedWhileOffTest extends WiredWatch {
    @Test
    void over500MetresIsAnAlarm() {
        hear(POWER_OFF, AT_SEA);
        pass(HOUR);
        hear(POWER_ON, new Place(42.004, -10));
        assertThat(open()).as("445 m").isEmpty();

        hear(POWER_OFF, new Place(42.004, -10));
        pass(HOUR);
        hear(POWER_ON, new Place(42.0093, -10));
        assertOpenUntilASoundReport("moved-while-off alarm", AT_SEA);
    }

    @Test
    void itIsSeenThoughTheLossOfPowerIsToldLast() {
        Fix lost = fix(AT_SEA);
        pass(HOUR);
        hear(POWER_ON, new Place(42.1, -10));
        hear(POWER_LOST, lost);

        assertThat(open()).containsExactly("tamper alarm", "moved-while-off alarm");
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "9, 0"})
    void afterAPowerOffWithNoFixTheLastPlaceCountsIfTheVesselLayStill(double knots, int alarms) {
        hear(ROUTINE, new Fix(clock.instant(), AT_SEA, knots, 0, false));
        pass(Duration.ofMinutes(30));
        hear(POWER_OFF, fix(null));
        pass(HOUR);
        hear(POWER_ON, new Place(42.05, -10));

        assertThat(alerts("moved-while-off")).hasSize(alarms);
    }
}
