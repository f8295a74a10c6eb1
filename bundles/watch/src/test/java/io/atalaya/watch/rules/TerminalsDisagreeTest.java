package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.watch.WiredWatch;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TerminalsDisagreeTest extends WiredWatch {
    private static final Place FAR = new Place(44.743, -10);

    @Test
    void twoTerminalsOfOneVesselFarApartAreOneAlarm() {
        Box second = addTerminal(2, VESSEL);
        reportBoth(second, FAR);

        assertThat(open()).containsExactly("terminals-disagree alarm");
        assertThat(details("terminals-disagree"))
                .containsExactly(
                        "Terminal 012000002 at 2026-03-15T12:25:00Z lies 305 km from terminal 011000001 at 2026-03-15T12:15:00Z.");
    }

    @ParameterizedTest
    @CsvSource({"ESP000000001, 42.03", "ESP000000002, 44.743"})
    void twoThatAgreeOrAreOnTwoVesselsRaiseNothing(String cfr, double lat) {
        reportBoth(addTerminal(2, cfr), new Place(lat, -10));

        assertThat(alerts()).isEmpty();
    }

    private void reportBoth(Box second, Place secondsPlace) {
        for (int hour = 0; hour < 3; hour++) {
            hear(ROUTINE, new Fix(clock.instant(), AT_SEA, 0.0, 0, false));
            pass(Duration.ofMinutes(10));
            deliver(second.report(ROUTINE, new Fix(clock.instant(), secondsPlace, 0.0, 0, false), clock.instant()));
            pass(Duration.ofMinutes(50));
        }
    }
}
