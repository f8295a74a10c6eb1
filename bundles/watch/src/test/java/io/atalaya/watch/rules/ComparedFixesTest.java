package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.watch.WiredWatch;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which earlier fix a rule may hold a new one against. */
class ComparedFixesTest extends WiredWatch {
    private static final Place BEYOND_THE_ZONE = new Place(44.1, -9.5);
    private static final Place FAR = new Place(20, -20);

    @ParameterizedTest
    @CsvSource({"1, 1", "720, 1", "721, 0"})
    void aTerminalsOwnLineIsATransitUnlessItWasLongSilent(int minutes, int transits) {
        closedZone();
        hear(ROUTINE, OUTSIDE);
        clock.pass(Duration.ofMinutes(minutes));
        hear(ROUTINE, BEYOND_THE_ZONE);
        assertThat(alerts("zone-transit")).hasSize(transits);
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "180, 1"})
    void aLineFromOneTerminalToAnotherIsOneOnlyIfItCouldBeSailed(int minutes, int transits) {
        closedZone();
        Box other = secondTerminal();
        hear(ROUTINE, OUTSIDE);
        deliver(other.report(ROUTINE, fixAfter(minutes, BEYOND_THE_ZONE), clock.instant()));
        assertThat(alerts("zone-transit")).hasSize(transits);
    }

    @ParameterizedTest
    @CsvSource({"720, 1", "721, 0"})
    void twoTerminalsAreComparedForTwelveHours(int minutes, int alarms) {
        Box other = secondTerminal();
        hear(ROUTINE, AT_SEA);
        deliver(other.report(ROUTINE, fixAfter(minutes, FAR), clock.instant()));
        assertThat(alerts("terminals-disagree")).hasSize(alarms);
    }

    @Test
    void theOtherTerminalsFixIsFoundBehindOnesOwn() {
        Box other = secondTerminal();
        deliver(other.report(ROUTINE, fix(AT_SEA), clock.instant()));
        hear(ROUTINE, fixAfter(1, AT_SEA));
        hear(ROUTINE, fixAfter(1, null));
        hear(ROUTINE, fixAfter(1, FAR));
        assertThat(alerts("terminals-disagree")).hasSize(1);
    }

    @Test
    void onlyAPowerDownSinceTheLastPlaceCounts() {
        hear(POWER_OFF, AT_SEA);
        hear(POWER_ON, new Fix(clock.pass(MINUTE), AT_SEA, 0.0, 0, false));
        hear(ROUTINE, fixAfter(30, null));
        hear(ROUTINE, fixAfter(30, new Place(42.05, -10)));
        assertThat(alerts("moved-while-off")).isEmpty();
    }

    private Box secondTerminal() {
        Box other = addTerminal(2, VESSEL);
        pass(MINUTE);
        return other;
    }

    private Fix fixAfter(int minutes, @Nullable Place place) {
        clock.pass(Duration.ofMinutes(minutes));
        return fix(place);
    }
}
