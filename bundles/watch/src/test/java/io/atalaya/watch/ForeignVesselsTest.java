package io.atalaya.watch;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Place;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.Visit;
import io.atalaya.zones.StoredZones;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Another centre's reports, which never say whether a vessel is fishing. */
class ForeignVesselsTest extends WiredWatch {
    @BeforeEach
    void closure() {
        zone(
                "'name':'Veda','kind':'closed','gears':'trawl'",
                "[[[-9.6,43.9],[-9.3,43.9],[-9.3,45.1],[-9.6,45.1],[-9.6,43.9]]]");
        plugins.addCodec(new ForeignCodec());
    }

    @ParameterizedTest
    @CsvSource({"3, 60, 1", "9, 20, 0"})
    void oneWithOnlyACallSignIsCaughtByItsSpeeds(double knots, int minutes, int alarms) {
        Sender.Foreign vessel = new Sender.Foreign("FXCL", "FRA", null);
        report(vessel, minutes, new Place(45, -9.7), 9);
        for (int leg = 0; leg < 2; leg++) {
            report(vessel, minutes, new Place(45, -9.55), knots);
            report(vessel, minutes, new Place(45.01, -9.48), knots);
        }

        assertThat(details("likely-fishing"))
                .hasSize(alarms)
                .allSatisfy(detail -> assertThat(detail)
                        .contains(
                                "Foreign vessel FXCL",
                                "inferred",
                                "gear is unknown",
                                "does not say whether it was fishing"));
        assertThat(alerts("closed-zone-fishing")).isEmpty();
    }

    @Test
    void aVisitTenDaysLaterIsAnother() {
        Sender.Foreign vessel = new Sender.Foreign("FXVI", "FRA", "FRA000000105");
        for (int visit = 0; visit < 2; visit++) {
            report(vessel, 10 * 24 * 60, new Place(44, -9.55), 3);
            report(vessel, 12, new Place(44.01, -9.55), 3);
        }

        assertThat(alerts("zone-entry")).hasSize(2);
        assertThat(alerts("likely-fishing")).hasSize(2);
        assertThat(evidence.visits(new Selection(null, Instant.EPOCH, null, 0)
                        .withArea(new StoredZones(store, clock).area("Veda"))))
                .extracting(Visit::positions)
                .containsExactly(2, 2);
    }

    private void report(Sender.Foreign vessel, int afterMinutes, Place place, double knots) {
        intake.accept(ForeignCodec.frame(vessel, place, clock.pass(Duration.ofMinutes(afterMinutes)), knots, false))
                .join();
        feed();
    }
}
