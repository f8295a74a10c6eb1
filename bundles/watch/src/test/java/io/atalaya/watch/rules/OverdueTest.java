package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.watch.Alert;
import io.atalaya.simulator.iridium.Samples;
import io.atalaya.watch.WiredWatch;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverdueTest extends WiredWatch {
    @Test
    void itOpensAfterTwoMissedReportsAndClosesWithAReport() {
        hear(ROUTINE, AT_SEA);
        pass(Duration.ofMinutes(130));
        assertThat(open()).isEmpty();

        pass(MINUTE);
        assertThat(details("overdue"))
                .containsExactly("Nothing since 2026-03-15T12:15:00Z. It should report every 1h.");
        assertOpenUntilASoundReport("overdue warning", AT_SEA);
        assertThat(published("vms.alerts"))
                .extracting(alert -> alert.get("closed").isJsonNull())
                .containsExactly(true, false);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            42.0   | 0   | notice  | , when it was in Vigo.
            41.942 | 0   | warning | , when it was 2.4 nautical miles off Vigo and heading in.
            41.942 | 180 | warning | , when it was 2.4 nautical miles off Vigo.
            41.5   | 0   | warning | .
            """)
    void itNamesAPortThatIsNear(double lat, int course, String severity, String where) {
        port(AT_SEA);
        hear(ROUTINE, new Fix(clock.instant(), new Place(lat, -10), 8.0, course, false));
        pass(Duration.ofHours(3));

        assertThat(open()).containsExactly("overdue " + severity);
        assertThat(details("overdue"))
                .containsExactly("Nothing since 2026-03-15T12:15:00Z" + where + " It should report every 1h.");
    }

    @Test
    void aSuspendedTerminalIsNotWatched() {
        pass(Duration.ofHours(3));
        register.setStatus(Samples.SERIAL, Terminal.Status.SUSPENDED);
        pass(Duration.ofHours(12));
        assertThat(alerts()).extracting(Alert::type).containsExactly("overdue");
        assertThat(open()).isEmpty();

        register.setStatus(Samples.SERIAL, Terminal.Status.ACTIVE);
        pass(MINUTE);
        assertThat(open()).containsExactly("overdue warning", "silent alarm");
    }
}
