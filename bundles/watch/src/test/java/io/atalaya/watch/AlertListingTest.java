package io.atalaya.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.Place;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.AlertFilter;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class AlertListingTest extends WiredWatch {
    @Test
    void byTypeSeverityAndAcknowledgement() {
        for (int round = 0; round < 3; round++) {
            hear(ROUTINE, new Place(42, -10 - round));
            pass(Duration.ofHours(13));
        }
        List<Alert> silences = alerts("silent");
        storedAlerts().acknowledge(silences.get(1).id(), "ana", "Called");

        assertThat(list(new AlertFilter(false, "overdue", null, false)))
                .hasSize(3)
                .isEqualTo(alerts("overdue"));
        assertThat(list(new AlertFilter(true, null, Alert.Severity.WARNING, false)))
                .containsExactly(alerts("overdue").get(2));
        assertThat(list(new AlertFilter(false, "tamper", null, false))).isEmpty();
        AlertFilter unseenAlarms = new AlertFilter(false, null, Alert.Severity.ALARM, true);
        assertThat(list(unseenAlarms)).containsExactly(silences.get(0), silences.get(2));
        assertThat(storedAlerts().list(new Selection(null, silences.get(0).opened(), null, 2), unseenAlarms))
                .containsExactly(silences.get(0), silences.get(2));
        assertThatThrownBy(() -> list(new AlertFilter(false, "silnet", null, false)))
                .hasMessageContainingAll("'silnet'", "silent");
    }

    @Test
    void aForeignVesselWithOnlyACallSign() {
        closedZone();
        plugins.addCodec(new ForeignCodec());
        intake.accept(ForeignCodec.frame(new Sender.Foreign("FXCL", "FRA", null), INSIDE, clock.instant()))
                .join();
        intake.accept(ForeignCodec.frame(new Sender.Foreign("FABC", "FRA", null), OUTSIDE, clock.instant()))
                .join();
        feed();

        assertThat(alertsOf(register.findVessel("fxcl")))
                .extracting(Alert::type)
                .contains("closed-zone-fishing");
        assertThat(alertsOf(register.findVessel("FABC"))).isEmpty();
    }

    private List<Alert> list(AlertFilter filter) {
        return storedAlerts().list(Selection.ALL, filter).toList();
    }
}
