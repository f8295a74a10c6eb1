package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.atalaya.api.Fix;
import io.atalaya.api.watch.Alert;
import io.atalaya.watch.WiredWatch;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class StuckClockTest extends WiredWatch {
    @Test
    void oneReportRepeatedForHoursIsAStoppedClockAndNoSilence() {
        Fix stuck = fix(AT_SEA);
        for (int hour = 0; hour < 15; hour++) {
            hear(ROUTINE, stuck);
            pass(HOUR);
        }

        assertThat(alerts())
                .extracting(Alert::type, Alert::severity)
                .containsExactly(
                        tuple("clock-behind", Alert.Severity.WARNING), tuple("clock-behind", Alert.Severity.ALARM));
        assertThat(details("clock-behind").get(0))
                .isEqualTo(
                        "It was heard at 2026-03-15T14:15:00Z, but its newest fix is of 2026-03-15T12:15:00Z. Its clock or its GPS may have stopped.");
        assertOpenUntilASoundReport("clock-behind alarm", AT_SEA);
    }

    @Test
    void oneThatIsSentASecondTimeEndsNoSilence() {
        Fix only = fix(AT_SEA);
        hear(ROUTINE, only);
        pass(Duration.ofHours(3));
        hear(ROUTINE, only);
        pass(MINUTE);

        assertThat(open()).containsExactly("overdue warning");
    }
}
