package io.atalaya.shell.commissioning;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Event;
import io.atalaya.api.Fix;
import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.command.Command;
import io.atalaya.api.command.Commands;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.command.Request;
import io.atalaya.api.dump.Coverage;
import io.atalaya.api.dump.DumpField;
import io.atalaya.api.dump.DumpPeriod;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.shell.Services;
import io.atalaya.shell.Text;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a terminal must do when told. Each command waits for the one before. */
final class AirChecks {
    /** Order 3.1.1. */
    private static final Duration POLL_LIMIT = Duration.ofMinutes(2);

    private static final Duration REPORT_LIMIT = Duration.ofMinutes(10);
    private static final Duration DUMPED = Duration.ofMinutes(30);
    private static final double MOST_METRES_A_MINUTE = 40 * 1852 / 60.0;
    private static final double FIX_ERROR_METRES = 200;

    private final Commands commands;
    private final Evidence evidence;
    private final Serial terminal;
    private final String by;
    private final Duration deadline;
    private final Consumer<String> progress;
    private final Instant started = Instant.now();
    private Duration pollTook = Duration.ZERO;

    AirChecks(Services services, Serial terminal, String by, Duration deadline, Consumer<String> progress) {
        commands = services.get(Commands.class);
        evidence = services.get(Evidence.class);
        this.terminal = terminal;
        this.by = by;
        this.deadline = deadline;
        this.progress = progress;
    }

    Check poll() throws InterruptedException {
        Command poll = carryOut(new Instruction.Poll(false));
        pollTook = Duration.between(poll.requested(), poll.changed());
        return Check.of("Poll", isDone(poll), poll.detail());
    }

    /** The former interval is sent back whatever becomes of the trial, which the terminal may yet obey. */
    Check interval(int former) throws InterruptedException {
        int trial = former == 60 ? 120 : 60;
        Command change;
        try {
            change = carryOut(new Instruction.Interval(trial));
        } catch (InterruptedException e) {
            progress.accept("Command %d puts the interval back."
                    .formatted(request(new Instruction.Interval(former), null).id()));
            throw e;
        }
        Command back = await(request(new Instruction.Interval(former), deadline));
        if (!isDone(back)) {
            return Check.of(
                    "Interval",
                    false,
                    "It may be left at %d minutes; send vms:interval %s %d. %s"
                            .formatted(trial, terminal, former, back.detail()));
        }
        return Check.of(
                "Interval",
                isDone(change),
                isDone(change) ? "Set to %d minutes, and back to %d.".formatted(trial, former) : change.detail());
    }

    Check dump() throws InterruptedException {
        Instant to = Instant.now().minus(Coverage.RECORD_EVERY).truncatedTo(ChronoUnit.MINUTES);
        Instant from = to.minus(DUMPED);
        Command dump = carryOut(new Instruction.Dump(
                new DumpQuery(from, to, new DumpPeriod(0, 0, 0, 10), EnumSet.allOf(DumpField.class)), false));
        if (!isDone(dump)) {
            return Check.of("Dump", false, dump.detail());
        }
        List<Fix> records = placed(from.minus(Coverage.RECORD_EVERY), Source.DUMP);
        List<Fix> reports = placed(from, Source.LIVE);
        if (records.isEmpty() || reports.isEmpty()) {
            return Check.of(
                    "Dump",
                    false,
                    "Its %s have no place to compare.".formatted(records.isEmpty() ? "records" : "reports"));
        }
        for (Fix report : reports) {
            Fix record = Collections.min(records, Comparator.comparing(each -> apart(each, report)));
            double metres = requireNonNull(record.place()).metresTo(requireNonNull(report.place()));
            if (metres > FIX_ERROR_METRES + (apart(record, report).toMinutes() + 1) * MOST_METRES_A_MINUTE) {
                return Check.of(
                        "Dump",
                        false,
                        "The record of %s lies %d m from the report of %s."
                                .formatted(record.time(), Math.round(metres), report.time()));
            }
        }
        return Check.of(
                "Dump",
                true,
                "%s agree with %s."
                        .formatted(Text.count(records.size(), "record"), Text.count(reports.size(), "report")));
    }

    /** Times the poll, and the routine reports that have come since it was asked for. */
    Check delays() {
        Duration slowest = Duration.ZERO;
        for (Position position : positionsSince(started.minus(Duration.ofDays(31)))) {
            if (position.received().isAfter(started)
                    && position.report().source() == Source.LIVE
                    && position.report().event() == Event.ROUTINE) {
                if (!position.hasBelievableTime()) {
                    return Check.of(
                            "Delays",
                            false,
                            "Its clock is wrong: it gave %s at %s."
                                    .formatted(position.report().fix().time(), position.carried()));
                }
                slowest = Collections.max(List.of(
                        slowest, Duration.between(position.report().fix().time(), position.received())));
            }
        }
        return Check.of(
                "Delays",
                pollTook.compareTo(POLL_LIMIT) <= 0 && slowest.compareTo(REPORT_LIMIT) <= 0,
                "The poll took %d s of the %d allowed, and the slowest report %d s of %d."
                        .formatted(
                                pollTook.toSeconds(),
                                POLL_LIMIT.toSeconds(),
                                slowest.toSeconds(),
                                REPORT_LIMIT.toSeconds()));
    }

    private List<Position> positionsSince(Instant from) {
        return evidence.positions(new Selection(terminal, from, null, 0)).toList();
    }

    private List<Fix> placed(Instant from, Source source) {
        return positionsSince(from).stream()
                .map(Position::report)
                .filter(report -> report.source() == source && report.fix().place() != null)
                .map(Report::fix)
                .toList();
    }

    private Command carryOut(Instruction instruction) throws InterruptedException {
        Command command = request(instruction, deadline);
        try {
            return await(command);
        } catch (InterruptedException e) {
            if (commands.find(command.id()).orElseThrow().state().isOpen()) {
                commands.cancel(command.id(), by);
            }
            throw e;
        }
    }

    private Command request(Instruction instruction, @Nullable Duration lifetime) {
        return commands.request(new Request(terminal, instruction, by, null, Duration.ZERO, lifetime));
    }

    private Command await(Command requested) throws InterruptedException {
        Command command = requested;
        while (command.state().isOpen()) {
            progress.accept("Command %d, %s: %s"
                    .formatted(command.id(), command.instruction().type(), command.detail()));
            command = commands.awaitChange(command);
        }
        return command;
    }

    private static Duration apart(Fix one, Fix other) {
        return Duration.between(one.time(), other.time()).abs();
    }

    private static boolean isDone(Command command) {
        return command.state() == Command.State.DONE;
    }
}
