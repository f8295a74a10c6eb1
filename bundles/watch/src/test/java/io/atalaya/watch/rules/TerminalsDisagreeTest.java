package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.watch.Alert;
import io.atalaya.watch.WiredWatch;
import java.time.Duration;
import java.util.Map;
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

    @Test
    void aReportCountsThoughItArrivesAfterItsTerminalHasLeft() {
        Box second = addTerminal(2, VESSEL);
        Bytes late = second.report(ROUTINE, fix(FAR), clock.instant());
        pass(Duration.ofMinutes(2));
        hear(ROUTINE, AT_SEA);
        register.edit(second.serial(), Map.of("cfr", "ESP000000002"), null);
        deliver(late);

        assertThat(alerts()).extracting(Alert::type, Alert::cfr).containsExactly(tuple("terminals-disagree", VESSEL));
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
