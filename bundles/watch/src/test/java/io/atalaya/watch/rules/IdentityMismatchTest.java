package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.atalaya.api.carrier.Reason;
import io.atalaya.api.watch.Alert;
import io.atalaya.simulator.iridium.Samples;
import io.atalaya.watch.WiredWatch;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class IdentityMismatchTest extends WiredWatch {
    @Test
    void tenFramesWithAnothersCirAreOneAlarmWhileTheyAreRecent() {
        addTerminal(2, "ESP000000002");
        reportAsCir(2, 2);
        assertThat(open()).as("two may be a change of CIR under way").isEmpty();

        reportAsCir(2, 8);
        assertThat(open()).containsExactly("identity-mismatch alarm");
        assertThat(alerts()).extracting(Alert::terminal, Alert::cfr).containsExactly(tuple(Samples.SERIAL, VESSEL));

        pass(Duration.ofHours(25));
        assertThat(open()).doesNotContain("identity-mismatch alarm");
        assertThat(details("overdue").get(0)).contains("Of its frames since then, 10 are in quarantine.");
    }

    private void reportAsCir(long cir, int times) {
        for (int i = 0; i < times; i++) {
            assertThat(report(cir).refusal().reason()).isEqualTo(Reason.CIR_MISMATCH);
            pass(MINUTE);
        }
    }
}
