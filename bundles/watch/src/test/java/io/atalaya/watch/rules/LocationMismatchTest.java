package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.simulator.iridium.MoSession;
import io.atalaya.simulator.iridium.Payloads;
import io.atalaya.simulator.iridium.Samples;
import io.atalaya.watch.WiredWatch;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class LocationMismatchTest extends WiredWatch {
    @Test
    void itAllowsForTheRadiusAndTheFixsAge() {
        hearWithEstimate(fix(AT_SEA), 42.55);
        pass(Duration.ofMinutes(20));
        hearWithEstimate(aged(10, AT_SEA), 42.65);
        assertThat(open()).as("61 km, and 72 km after ten minutes").isEmpty();

        hearWithEstimate(fix(AT_SEA), 42.65);
        assertOpenUntilASoundReport("location-mismatch alarm", AT_SEA);
    }

    private void hearWithEstimate(Fix fix, double lat) {
        deliver(new MoSession(
                        1,
                        Samples.IMEI,
                        1,
                        0,
                        clock.instant(),
                        new Place(lat, -10),
                        Payloads.report(Samples.CIR, ROUTINE, fix, false))
                .toBytes());
    }
}
