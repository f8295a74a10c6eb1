package io.atalaya.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.command.Command;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.watch.Alert;
import io.atalaya.simulator.iridium.Samples;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ZoneAlertsTest extends WiredWatch {
    private static final Place OUTSIDE = new Place(42.9, -9.5);
    private static final Place INSIDE = new Place(43.1, -9.5);

    @Test
    void entryLastsWhileInsideAndExitUntilTheNextReport() throws IOException {
        zone("'name':'Banco'");
        sail(OUTSIDE, OUTSIDE);
        assertThat(open()).isEmpty();
        sail(INSIDE, INSIDE);
        assertThat(open()).containsExactly("zone-entry notice");
        sail(OUTSIDE);
        assertThat(open()).containsExactly("zone-exit notice");
        sail(OUTSIDE);
        assertThat(open()).isEmpty();
    }

    @Test
    void lateAndRepeatedPositionsAndANewZoneAreNoCrossing() throws IOException {
        Instant early = clock.instant();
        sail(INSIDE);
        zone("'name':'Banco'");
        sail(INSIDE);
        hear(0x0B, new Fix(early, OUTSIDE, 3.0, 0, false), null);
        feedFrom(0);
        sail(INSIDE);
        assertThat(alerts(false)).extracting(Alert::type).containsExactly("late-delivery");
    }

    @ParameterizedTest
    @CsvSource({"closed, 1", "open, 0"})
    void fishingIsAnAlarmOnlyInAClosedZoneAndOnlyWhileItLasts(String kind, int alarms) throws IOException {
        zone("'name':'Veda','kind':'" + kind + "'");
        sail(INSIDE);
        assertThat(open()).isEmpty();
        hear(0x45, new Fix(clock.instant(), INSIDE, 3.0, 0, true), null);
        assertThat(open()).isEqualTo(Collections.nCopies(alarms, "closed-zone-fishing alarm"));
        sail(INSIDE);
        assertThat(open()).isEmpty();
    }

    @Test
    void aZonesShorterIntervalIsAWarningAndByDefaultNothingIsSent() throws IOException {
        zone("'name':'Banco','interval':30");
        sail(INSIDE);
        assertThat(open()).containsExactly("zone-interval warning");
        pass(Duration.ofHours(6));
        sail(INSIDE);
        assertThat(commands.list(Selection.ALL, false)).isEmpty();
        register.edit(Samples.SERIAL, Map.of("interval", "30"), null);
        sail(INSIDE);
        assertThat(open()).isEmpty();
    }

    @Test
    void theZonesIntervalIsSetOnEntryAndTheFormerOnLeaving() throws IOException {
        settings.put("setZoneInterval", true);
        zone("'name':'Banco','interval':30");
        sail(INSIDE);
        awaitState(1, Command.State.SENT);
        obey();
        sail(INSIDE, OUTSIDE);
        assertThat(commands.list(Selection.ALL, false))
                .extracting(Command::instruction, Command::requestedBy)
                .containsExactly(
                        tuple(new Instruction.Interval(30), "watch"), tuple(new Instruction.Interval(60), "watch"));
    }

    @Test
    void anOverdueTerminalIsPolledOnceAndWithinTheDailyCap() {
        settings.putAll(Map.of("pollOverdue", true, "dailyCommands", 2));
        for (int round = 0; round < 3; round++) {
            pass(Duration.ofMinutes(160));
            hear(0x0B, OUTSIDE);
        }
        assertThat(commands.list(Selection.ALL, false))
                .extracting(Command::requestId)
                .containsExactly(
                        "overdue 1",
                        "overdue "
                                + alerts(false).stream()
                                        .filter(alert -> alert.type().equals("overdue"))
                                        .toList()
                                        .get(1)
                                        .id());
    }

    @Test
    void exactlyTheGapIsAskedForOnceUnlessThePowerWasOff() {
        settings.put("healGaps", true);
        hear(0x0B, OUTSIDE);
        pass(Duration.ofHours(6));
        hear(0x44, OUTSIDE);
        feedFrom(0);
        pass(Duration.ofHours(6));
        hear(0x40, OUTSIDE);
        assertThat(commands.list(Selection.ALL, false))
                .extracting(Command::instruction)
                .containsExactly(new Instruction.Dump(
                        DumpQuery.parse("2026-03-15T12:15", "2026-03-15T18:15", "10m", "all"), false));
    }

    @Test
    void aClockThatRunsALittleFastHidesNothing() throws IOException {
        zone("'name':'Veda','kind':'closed'");
        hear(0x45, new Fix(clock.instant().plus(Duration.ofMinutes(10)), INSIDE, 3.0, 0, true), null);
        assertThat(open()).containsExactlyInAnyOrder("clock-ahead warning", "closed-zone-fishing alarm");
    }

    @Test
    void aTerminalCarriedToAnotherVesselCrossesNothingAndRunsAtNoSpeed() throws IOException {
        zone("'name':'Banco'");
        register.edit(Samples.SERIAL, Map.of("cfr", "ESP000000001"), null);
        sail(new Place(36, -7));
        pass(Duration.ofMinutes(10));
        register.edit(Samples.SERIAL, Map.of("cfr", "ESP000000002"), null);
        sail(INSIDE);
        assertThat(alerts(false)).isEmpty();
    }

    @Test
    void suspendingATerminalLeavesItsAlarmsOpen() throws IOException {
        zone("'name':'Veda','kind':'closed'");
        hear(0x45, new Fix(clock.instant(), INSIDE, 3.0, 0, true), null);
        register.setStatus(Samples.SERIAL, Terminal.Status.SUSPENDED);
        pass(Duration.ofMinutes(10));
        assertThat(open()).containsExactly("closed-zone-fishing alarm");
    }

    private void sail(Place... places) {
        for (Place place : places) {
            pass(Duration.ofMinutes(30));
            hear(0x0B, place);
        }
    }
}
