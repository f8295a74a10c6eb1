package io.atalaya.watch;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.watch.Alert;
import io.atalaya.store.TestBackup;
import java.util.List;
import org.junit.jupiter.api.Test;

class RestoredAlertsTest extends WiredWatch {
    @Test
    void aSubscriberThatKeepsTheHighestRevisionOfEachIdDropsNothing() throws Exception {
        hear(POWER_OFF, AT_SEA);
        Alert inherited = alerts().get(0);
        TestBackup backup = TestBackup.take(folder);
        int published =
                storedAlerts().acknowledge(inherited.id(), "duty", "Forgotten.").revision();
        long forgotten = raiseAnother().id();
        stop();
        backup.restore();
        start();

        assertThat(storedAlerts().acknowledge(inherited.id(), "duty", "Again.").revision())
                .isGreaterThan(published);
        Alert raised = raiseAnother();
        assertThat(raised.id()).isGreaterThan(forgotten);
        assertThat(raised.revision()).isOne();
    }

    private Alert raiseAnother() {
        pass(MINUTE);
        hear(POWER_LOST, AT_SEA);
        List<Alert> alerts = alerts();
        return alerts.get(alerts.size() - 1);
    }
}
