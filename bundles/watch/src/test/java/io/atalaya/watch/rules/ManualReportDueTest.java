package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Fix;
import io.atalaya.watch.WiredWatch;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ManualReportDueTest extends WiredWatch {
    private static final String DUE = "manual-report-due alarm";

    @Test
    void opensFourHoursAfterEachManualReportUntilTheTerminalIsBack() {
        hear(ROUTINE, AT_SEA);
        pass(Duration.ofHours(5));
        assertThat(open()).doesNotContain(DUE);

        for (int report = 0; report < 2; report++) {
            reportByHand();
            assertThat(open()).doesNotContain(DUE);
            pass(Duration.ofMinutes(235));
            assertThat(open()).doesNotContain(DUE);
            pass(Duration.ofMinutes(10));
            assertThat(open()).contains(DUE);
        }

        hear(ROUTINE, AT_SEA);
        pass(Duration.ofHours(5));
        assertThat(open()).doesNotContain(DUE);
    }

    private void reportByHand() {
        enter(new Fix(clock.instant(), AT_SEA, 3.0, 0, null));
    }
}
