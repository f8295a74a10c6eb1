package io.atalaya.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.command.Command;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.api.evidence.Position;
import io.atalaya.simulator.Outage;
import io.atalaya.simulator.iridium.Payloads;
import io.atalaya.simulator.iridium.Samples;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DumpTest extends WiredCommands {
    private static final DumpQuery WEEK = DumpQuery.parse("2026-03-01", "2026-03-08T00:00", "10m", "all");

    @Test
    void partsRepeatedAndOutOfOrderEndWhole() {
        long id = send(new Instruction.Dump(WEEK, false));
        List<Bytes> parts = new ArrayList<>(sessions());
        parts.addAll(sessions());
        Collections.shuffle(parts, new Random(3238));
        parts.forEach(this::receive);

        assertThat(command(id))
                .extracting(Command::state, Command::detail)
                .containsExactly(Command.State.DONE, "Whole: 1009 records.");
        assertThat(dumped()).hasSize(1009);
        assertThat(published("vms.commands"))
                .anyMatch(change -> change.get("detail").getAsString().matches("Received \\d+ of about 1009 records."));
    }

    @Test
    void aLostPartIsNamedOnceThePartsHaveStopped() {
        long id = send(new Instruction.Dump(WEEK, false));
        List<Bytes> parts = new ArrayList<>(sessions());
        parts.remove(2);
        parts.forEach(this::receive);
        clock.pass(Duration.ofMinutes(14));
        awaitDispatcherRound();
        assertThat(command(id).state()).isEqualTo(Command.State.DELIVERED);
        clock.pass(Duration.ofMinutes(1));
        assertThat(awaitState(id, Command.State.FAILED).detail())
                .isEqualTo(
                        "Incomplete: 843 of about 1009 records, all kept. Missing: 2026-03-02T03:30:00Z to 2026-03-03T07:20:00Z.");
    }

    @Test
    void aDumpErrorSaysWhichRuleFailedAndWhatTheMemoryHolds() {
        long id = send(new Instruction.Dump(DumpQuery.parse("2025-06-01", "2025-06-02T00:00", "1h", "place"), false));
        obey();
        assertThat(command(id).state()).isEqualTo(Command.State.FAILED);
        assertThat(command(id).detail())
                .endsWith(
                        "lie inside the terminal's memory. Its memory runs from 2025-09-13T12:00:00Z to 2026-03-15T12:00:00Z.");
    }

    @Test
    void recordsWithNoPlaceAreKeptWithTheirAntennaState() {
        box.suffer(new Outage(
                Outage.Cause.ANTENNA_DISCONNECTED, WEEK.from(), WEEK.from().plusSeconds(1800)));
        send(new Instruction.Dump(WEEK, false));
        obey();
        assertThat(dumped())
                .filteredOn(fix -> fix.place() == null)
                .extracting(Fix::signal, Fix::antennaCurrent)
                .containsExactly(tuple(0, false), tuple(0, false), tuple(0, false));
    }

    @Test
    void aDumpNeverMovesTheCurrentPositionBackwards() {
        send(new Instruction.Dump(WEEK, false));
        List<Bytes> parts = sessions();
        Instant latest = clock.pass(Duration.ofMinutes(5));
        report(Samples.CIR);
        parts.forEach(this::receive);
        assertThat(evidence.currentPosition(Samples.SERIAL)
                        .orElseThrow()
                        .report()
                        .fix()
                        .time())
                .isEqualTo(latest);
    }

    @Test
    void partsOfAnotherQueryAreKeptButDoNotCount() {
        send(new Instruction.Dump(DumpQuery.parse("2026-03-01", "2026-03-08T00:00", "10m", "speed"), false));
        List<Bytes> stale = sessions();
        clock.pass(Duration.ofHours(6));
        long id = send(new Instruction.Dump(WEEK, false));
        stale.forEach(this::receive);
        assertThat(command(id).state()).isEqualTo(Command.State.SENT);
        assertThat(dumped()).hasSize(1009);
    }

    @Test
    void aSpellThatItIsKnownToHaveBeenOffIsNoGap() {
        Outage off = new Outage(
                Outage.Cause.SWITCHED_OFF,
                Instant.parse("2026-03-03T08:04:00Z"),
                Instant.parse("2026-03-04T06:57:00Z"));
        box.suffer(off);
        long unexplained = send(new Instruction.Dump(WEEK, false));
        obey();
        assertThat(command(unexplained).state()).isEqualTo(Command.State.DELIVERED);
        commands.cancel(unexplained, "tester");

        receive(Samples.session(
                Samples.IMEI, off.from(), Payloads.report(Samples.CIR, 0x44, Samples.fix(off.from()), false)));
        receive(Samples.session(
                Samples.IMEI, off.to(), Payloads.report(Samples.CIR, 0x40, Samples.fix(off.to()), false)));
        clock.pass(Duration.ofMinutes(1));
        long id = send(new Instruction.Dump(WEEK, false));
        List<Bytes> parts = new ArrayList<>(sessions());
        Bytes late = parts.remove(parts.size() - 2);
        parts.forEach(this::receive);
        assertThat(command(id).state()).isEqualTo(Command.State.DELIVERED);
        receive(late);
        assertThat(command(id))
                .extracting(Command::state, Command::detail)
                .containsExactly(
                        Command.State.DONE,
                        "Whole: 872 records. None while the terminal was off: 2026-03-03T08:00:00Z to 2026-03-04T07:00:00Z.");
    }

    @ParameterizedTest
    @CsvSource({
        "2026-02-01T00:00:00Z, 2026-03-10T06:00:00Z, 2026-03-10T06:00:00Z",
        "2026-02-28T00:05:00Z, 2026-03-12T00:00:00Z, 2026-02-28T00:00:00Z"
    })
    void aRangeWithNoRecordEndsWithTheNearestOne(Instant off, Instant on, Instant nearest) {
        box.suffer(new Outage(Outage.Cause.SWITCHED_OFF, off, on));
        long id = send(new Instruction.Dump(WEEK, false));
        obey();
        assertThat(dumped()).extracting(Fix::time).containsExactly(nearest);
        assertThat(command(id))
                .extracting(Command::state, Command::detail)
                .containsExactly(
                        Command.State.DONE,
                        "Whole: the memory has no record in the range, and its nearest is of " + nearest + ".");
    }

    private List<Fix> dumped() {
        return positions().stream()
                .map(Position::report)
                .filter(report -> report.source() == Source.DUMP)
                .map(Report::fix)
                .toList();
    }
}
