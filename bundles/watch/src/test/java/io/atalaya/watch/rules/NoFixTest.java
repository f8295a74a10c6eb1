package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Place;
import io.atalaya.watch.WiredWatch;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class NoFixTest extends WiredWatch {
    @Test
    void aDayOfReportsWithNoPlaceIsAWarningAndThenAnAlarm() {
        hear(ROUTINE, AT_SEA);
        reportNoPlace(2);
        assertThat(open()).isEmpty();
        reportNoPlace(1);
        assertThat(open()).containsExactly("no-fix warning");

        reportNoPlace(21);
        assertThat(details("no-fix"))
                .hasSize(2)
                .containsOnly(
                        "Its reports have had no place since 2026-03-15T12:15:00Z. Its GPS may be covered or broken.");
        assertOpenUntilASoundReport("no-fix alarm", AT_SEA);
    }

    @Test
    void soIsATerminalThatHasNeverGivenOne() {
        reportNoPlace(3);

        assertThat(open()).containsExactly("no-fix warning");
    }

    @Test
    void oneReportInTwoWithNoPlaceRaisesNothing() {
        for (int round = 0; round < 4; round++) {
            hear(ROUTINE, new Place(42 + round / 100.0, -10));
            reportNoPlace(1);
            pass(HOUR);
        }

        assertThat(alerts()).isEmpty();
    }

    @Test
    void aColdStartAfterAWeekendInPortIsANoticeUntilItHasHadTime() {
        port(AT_SEA);
        hear(POWER_OFF, AT_SEA);
        pass(Duration.ofDays(2));
        hear(POWER_ON, fix(null));
        pass(MINUTE);
        assertThat(open()).containsExactly("no-fix notice");

        reportNoPlace(2);
        assertThat(open()).containsExactly("no-fix warning");
    }

    private void reportNoPlace(int hours) {
        for (int hour = 0; hour < hours; hour++) {
            pass(HOUR);
            hear(ROUTINE, new Place(0, 0));
        }
    }
}
