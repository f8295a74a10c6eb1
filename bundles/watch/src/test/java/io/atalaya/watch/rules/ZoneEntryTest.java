package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.atalaya.api.Bytes;
import io.atalaya.api.Place;
import io.atalaya.api.watch.Alert;
import io.atalaya.watch.WiredWatch;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class ZoneEntryTest extends WiredWatch {
    @Test
    void itLastsWhileTheVesselIsInside() {
        zone("'name':'Banco'");
        sail(OUTSIDE, OUTSIDE);
        assertThat(open()).isEmpty();

        sail(INSIDE, INSIDE);
        assertThat(open()).containsExactly("zone-entry notice");
        sail(OUTSIDE);
        assertThat(open()).doesNotContain("zone-entry notice");
    }

    @Test
    void aZoneDrawnRoundAVesselAndARepeatedPositionAreNoCrossing() {
        sail(INSIDE);
        zone("'name':'Banco'");
        sail(INSIDE);
        feedEverythingAgain();
        sail(INSIDE);

        assertThat(alerts()).isEmpty();
    }

    @Test
    void aLateFixThatShowsAnEarlierEntryMovesTheAlert() {
        zone("'name':'Banco'");
        sail(OUTSIDE);
        Instant entered = clock.pass(Duration.ofMinutes(9));
        Bytes late = Box.SAMPLE.report(ROUTINE, fix(new Place(43.001, -9.5)), entered);
        sail(INSIDE);
        deliver(late);

        assertThat(alerts("zone-entry"))
                .extracting(Alert::opened, Alert::revision)
                .containsExactly(tuple(entered, 2));
    }
}
