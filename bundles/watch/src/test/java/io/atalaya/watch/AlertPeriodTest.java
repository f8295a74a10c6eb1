package io.atalaya.watch;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Fix;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.watch.Alert;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A vessel's alerts of a period are those whose cause lay in it. */
class AlertPeriodTest extends WiredWatch {
    private Instant start;

    /** Fishes in the closure in hours 1 to 3, and is switched off from hour 5 to hour 7. The watch hears of it from hour 10. */
    private void sailAndTell(List<Integer> hours) {
        closedZone();
        start = clock.instant();
        clock.pass(Duration.ofHours(10));
        for (int hour : hours) {
            boolean fishing = hour >= 1 && hour <= 3;
            Fix fix = new Fix(at(hour), fishing ? INSIDE : OUTSIDE, 1.0, 0, fishing);
            deliver(Box.SAMPLE.report(hour == 5 ? POWER_OFF : ROUTINE, fix, fix.time()));
        }
    }

    private Instant at(int hour) {
        return start.plus(Duration.ofHours(hour));
    }

    private List<String> during(int from, int to) {
        return storedAlerts()
                .list(new Selection(null, at(from), at(to), 0, VESSEL), false)
                .filter(alert -> !alert.withdrawn() && !alert.type().equals("late-delivery"))
                .map(Alert::type)
                .toList();
    }

    private void assertEachPeriodHasItsOwn() {
        assertThat(during(0, 0)).isEmpty();
        assertThat(during(2, 2)).containsExactlyInAnyOrder("zone-entry", "closed-zone-fishing");
        assertThat(during(3, 4)).containsExactlyInAnyOrder("zone-entry", "closed-zone-fishing", "zone-exit");
        assertThat(during(6, 6)).containsExactly("switched-off");
        assertThat(during(8, 12)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"01234578", "87543210", "81357204", "08417325"})
    void whateverTheOrderOfArrival(String hours) {
        sailAndTell(hours.chars().mapToObj(digit -> digit - '0').toList());

        assertEachPeriodHasItsOwn();
    }

    @Test
    void anOlderReleasesAlertsGetTheirEndsWithNoRevision() {
        sailAndTell(List.of(0, 1, 2, 3, 4, 5, 7, 8));
        clock.pass(HOUR);
        hear(ROUTINE, OUTSIDE);
        store.change(tables -> tables.sql().update("update alert set ended = null"));
        database.relay("vms.alerts");

        watch().endOlderAlerts();

        assertThat(database.relay("vms.alerts")).isEmpty();
        assertEachPeriodHasItsOwn();
    }

    @Test
    void anOffenceThatIsNotSeenToEndBearsOnWhatFollows() {
        sailAndTell(List.of(0, 1, 2));

        assertThat(during(8, 12)).containsExactlyInAnyOrder("zone-entry", "closed-zone-fishing");
    }
}
