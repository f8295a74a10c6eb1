package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Source;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.api.watch.Alert;
import io.atalaya.simulator.iridium.Samples;
import io.atalaya.watch.WiredWatch;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClosedZoneFishingTest extends WiredWatch {
    private static final String TYPE = "closed-zone-fishing";

    @ParameterizedTest
    @CsvSource({"closed, 1", "open, 0"})
    void itIsAnAlarmOnlyInAClosedZoneAndOnlyWhileItLasts(String kind, int alarms) {
        zone("'name':'Veda','kind':'" + kind + "'");
        sail(INSIDE);
        assertThat(open()).isEmpty();

        hear(0x45, fishing(INSIDE));
        assertThat(open()).isEqualTo(Collections.nCopies(alarms, TYPE + " alarm"));
        sail(INSIDE);
        assertThat(open()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"true, 1", "false, 0"})
    void aReportThatArrivesAfterANewerOneCountsAndDatesTheAlarm(boolean fishing, int alarms) {
        closedZone();
        Instant offence = clock.instant();
        Bytes late = Box.SAMPLE.report(ROUTINE, new Fix(offence, INSIDE, 3.0, 0, fishing), offence);
        sail(OUTSIDE, OUTSIDE);
        deliver(late);

        assertThat(alerts(TYPE))
                .extracting(Alert::opened, Alert::raised, Alert::closed)
                .isEqualTo(Collections.nCopies(alarms, tuple(offence, clock.instant(), null)));
    }

    @Test
    void soDoesOneOutOfQuarantine() {
        closedZone();
        Instant offence = clock.instant();
        assertThat(receive(new Box(Samples.SERIAL, "300234012000002", 2).report(ROUTINE, fishing(INSIDE), offence))
                        .refusal())
                .isNotNull();
        sail(OUTSIDE);
        addTerminal(2, VESSEL);
        await().until(() -> held().isEmpty());
        feed();

        assertThat(alerts(TYPE)).extracting(Alert::opened, Alert::cfr).containsExactly(tuple(offence, VESSEL));
    }

    @Test
    void aDumpBringsOneAlarmForEachSpellOfFishing() {
        zone("'name':'Veda','kind':'closed'", "[[[-20,35],[0,35],[0,50],[-20,50],[-20,35]]]");
        order(new Instruction.Dump(DumpQuery.parse("2026-03-01", "2026-03-05T00:00", "1h", "all"), false));

        List<Fix> memory = positions().stream()
                .filter(position -> position.report().source() == Source.DUMP)
                .map(position -> position.report().fix())
                .toList();
        List<Instant> starts = IntStream.range(0, memory.size())
                .filter(i ->
                        memory.get(i).fishing() && (i == 0 || !memory.get(i - 1).fishing()))
                .mapToObj(i -> memory.get(i).time())
                .toList();
        assertThat(starts).hasSizeGreaterThan(1);
        assertThat(alerts(TYPE))
                .extracting(Alert::opened)
                .filteredOn(time -> time.isBefore(Instant.parse("2026-03-06T00:00:00Z")))
                .containsExactlyInAnyOrderElementsOf(starts);
    }

    @ParameterizedTest
    @CsvSource({"0, 43.1, 0", "4, 43.1, 0", "0, 43.2, 1"})
    void theFlagLeftOnInAPortIsNoFishing(double knots, double lat, int alarms) {
        closedZone();
        port(INSIDE);
        hear(ROUTINE, new Fix(clock.instant(), new Place(lat, -9.5), knots, 0, true));

        assertThat(alerts(TYPE)).hasSize(alarms);
    }

    @Test
    void aLateFixCountsThoughItsSpellBeganBeforeTheZoneWasLoaded() {
        hear(ROUTINE, fishing(INSIDE));
        pass(MINUTE);
        closedZone();
        pass(HOUR);
        Instant offence = clock.instant();
        Bytes late = Box.SAMPLE.report(ROUTINE, fishing(new Place(43.11, -9.5)), offence);
        sail(OUTSIDE);
        deliver(late);
        assertThat(alerts(TYPE)).extracting(Alert::opened).containsExactly(offence);

        feedEverythingAgain();
        assertThat(alerts(TYPE)).hasSize(1);
    }

    @Test
    void fishingAgainAfterALongSilenceIsAnotherOffence() {
        closedZone();
        hear(ROUTINE, fishing(INSIDE));
        Instant again = clock.pass(Duration.ofDays(20));
        Bytes late = Box.SAMPLE.report(ROUTINE, fishing(INSIDE), again);
        sail(OUTSIDE);
        deliver(late);

        assertThat(alerts(TYPE)).extracting(Alert::opened).containsExactly(again.minus(Duration.ofDays(20)), again);
    }

    @Test
    void aZoneThatClosesRoundAFishingVesselRaisesItWithTheNextReport() {
        hear(ROUTINE, fishing(INSIDE));
        pass(MINUTE);
        closedZone();
        pass(HOUR);
        hear(ROUTINE, fishing(new Place(43.11, -9.5)));

        assertThat(alerts(TYPE)).extracting(Alert::opened).containsExactly(clock.instant());
    }
}
