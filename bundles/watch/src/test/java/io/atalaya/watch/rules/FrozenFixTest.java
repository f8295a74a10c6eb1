package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.watch.Alert;
import io.atalaya.watch.WiredWatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrozenFixTest extends WiredWatch {
    @Test
    void onePlaceAtNineKnotsIsOneAlarm() {
        reportForSixHours(9, 0);

        assertThat(details("frozen-fix"))
                .singleElement()
                .asString()
                .startsWith("Every fix between 2026-03-15T12:15:00Z and 2026-03-15T14:15:00Z is at")
                .endsWith("though it reports 9.0 knots.");
        assertOpenUntilASoundReport("frozen-fix alarm", OUTSIDE);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "1.2, 0", "9, 0.001"})
    void aVesselThatIsMooredOrWorksOneSpotRaisesNothing(double knots, double drift) {
        reportForSixHours(knots, drift);

        assertThat(alerts()).isEmpty();
    }

    private void reportForSixHours(double knots, double drift) {
        for (int hour = 0; hour <= 6; hour++) {
            hear(ROUTINE, new Fix(clock.instant(), new Place(42.9 + hour % 2 * drift, -9.6), knots, 90, false));
            pass(HOUR);
        }
    }

    @Test
    void aLateFixFromElsewhereUndoesWhatTheWatchRemembersAsFrozen() {
        keepOneWatch();
        sail(AT_SEA, AT_SEA, AT_SEA, AT_SEA, AT_SEA, AT_SEA);
        assertThat(alerts("frozen-fix")).singleElement().matches(alert -> !alert.withdrawn());

        hear(ROUTINE, aged(45, new Place(42.01, -10)));
        sail(AT_SEA);

        assertThat(alerts("frozen-fix")).singleElement().matches(Alert::withdrawn);
    }
}
