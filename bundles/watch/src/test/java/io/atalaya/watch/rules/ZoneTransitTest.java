package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import io.atalaya.api.Place;
import io.atalaya.watch.WiredWatch;
import java.time.Duration;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ZoneTransitTest extends WiredWatch {
    private static final Place SOUTH_OF_THE_CORNER = new Place(42.98, -9.1);

    @ParameterizedTest
    @CsvSource({"closed, 43.1, 1", "open, 43.1, 0", "closed, 42.99, 0"})
    void aLegThroughAClosedZoneIsANotice(String kind, double toLat, int notices) {
        zone("'name':'Veda','kind':'" + kind + "'");
        sail(SOUTH_OF_THE_CORNER, new Place(toLat, -8.98));

        assertThat(open()).isEqualTo(Collections.nCopies(notices, "zone-transit notice"));
    }

    @Test
    void aLateFixThatShowsTheWayRoundWithdrawsIt() {
        closedZone();
        sail(SOUTH_OF_THE_CORNER);
        pass(Duration.ofMinutes(20));
        Bytes roundTheCorner = Box.SAMPLE.report(ROUTINE, fix(new Place(42.98, -8.98)), clock.instant());
        sail(new Place(43.1, -8.98));
        deliver(roundTheCorner);

        assertThat(alerts("zone-transit")).singleElement().satisfies(alert -> {
            assertThat(alert.withdrawn()).isTrue();
            assertThat(alert.closed()).isEqualTo(clock.instant());
        });
    }
}
