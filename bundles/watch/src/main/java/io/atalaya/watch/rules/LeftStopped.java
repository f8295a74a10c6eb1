package io.atalaya.watch.rules;

import io.atalaya.api.Event;
import io.atalaya.api.Words;
import io.atalaya.api.command.Command;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.ClosedBecause;
import io.atalaya.store.StoredCommand;
import io.atalaya.watch.alerts.Finding;
import io.atalaya.watch.table.StoredAlert;
import java.time.Instant;
import java.util.List;

/** A change of interval stopped the terminal, and the start that had to follow did not get through. */
final class LeftStopped implements TerminalRule {
    @Override
    public String type() {
        return "left-stopped";
    }

    @Override
    public Kind kind() {
        return Kind.INCIDENT;
    }

    @Override
    public List<Finding> judge(TerminalState terminal) {
        Command start = terminal.facts().failedRestarts().get(terminal.last().serial());
        return start == null || isSettled(start, terminal)
                ? List.of()
                : List.of(new Finding(
                        Alert.Severity.ALARM,
                        () -> Sentence.keyed("alert.left-stopped")
                                .with("command", start.id())
                                .with("state", Sentence.keyed("state." + Words.of(start.state())))
                                .with("why", start.sentence().then(Sentence.keyed("alert.send-start")))));
    }

    @Override
    public ClosedBecause whyEnded(StoredAlert alert, TerminalState terminal) {
        return terminal.facts().failedRestarts().containsKey(terminal.last().serial())
                        || !terminal.isPast(alert.alert().raised(), FleetFacts.RESTARTS_REMEMBERED.minusDays(1))
                ? ClosedBecause.CAUSE_ENDED
                : ClosedBecause.TIMED_OUT;
    }

    /** A later order has been obeyed, or a routine report has come that nobody asked for. */
    private static boolean isSettled(Command start, TerminalState terminal) {
        List<Command> later = terminal.tables().commands().sentSince(start.terminal(), start.changed()).stream()
                .map(StoredCommand::command)
                .filter(command -> command.id() > start.id())
                .toList();
        boolean obeyed = later.stream()
                .anyMatch(command -> command.state() == Command.State.DONE
                        && (command.instruction() instanceof Instruction.Start
                                || command.instruction() instanceof Instruction.Stop
                                || command.instruction() instanceof Instruction.Interval));
        Instant asked = later.stream()
                .map(command -> command.changed().plus(terminal.settings().poll()))
                .reduce(start.changed(), (first, last) -> last);
        return obeyed
                || terminal.last()
                        .newest()
                        .filter(report ->
                                report.event() == Event.ROUTINE && report.time().isAfter(asked))
                        .isPresent();
    }
}
