package io.atalaya.watch.rules;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.watch.Alert;
import io.atalaya.store.LastHeard;
import io.atalaya.watch.alerts.Finding;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Reports come, and none has a place, as when the GPS antenna is covered. */
final class NoFix implements TerminalRule {
    @Override
    public String type() {
        return "no-fix";
    }

    @Override
    public Kind kind() {
        return Kind.SILENCE;
    }

    @Override
    public List<Finding> judge(TerminalState terminal) {
        LastHeard last = terminal.last();
        boolean placeless = last.report() != null && !last.report().hasPlace();
        // A terminal that is off has an alert of its own.
        if (!(placeless || hasAnUntoldWrongClock(terminal))
                || terminal.isSwitchedOff()
                || !terminal.isPast(since(terminal), terminal.untilOverdue())) {
            return List.of();
        }
        // As grave as silence once it has gone on for as long. When the reports stop, overdue and silent take over.
        boolean grave = terminal.heard()
                .isAfter(since(terminal).plus(terminal.settings().silent()));
        String sentence = placeless
                ? "Its reports have had no place since %s. Its GPS may be covered or broken."
                : "Its reports have had no believable time since %s.";
        return List.of(new Finding(
                grave ? Alert.Severity.ALARM : Alert.Severity.WARNING,
                () -> sentence.formatted(Fixes.seconds(since(terminal)))));
    }

    /** The alert of a wrong clock stays behind when the terminal moves to another vessel. */
    private static boolean hasAnUntoldWrongClock(TerminalState terminal) {
        LastHeard last = terminal.last();
        return last.newest().filter(report -> report.equals(last.wrongClock())).isPresent()
                && Stream.of(WrongClock.AHEAD, WrongClock.BEHIND)
                        .flatMap(type -> terminal.open(type).stream())
                        .noneMatch(open -> Objects.equals(open.alert().cfr(), last.cfr()));
    }

    @Override
    public Instant since(TerminalState terminal) {
        LastHeard last = terminal.last();
        return last.placed() == null
                ? requireNonNullElse(last.first(), terminal.now())
                : last.placed().time();
    }
}
