package io.atalaya.watch.rules;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.ClosedBecause;
import io.atalaya.store.LastHeard;
import io.atalaya.watch.alerts.Finding;
import io.atalaya.watch.table.StoredAlert;
import java.time.Instant;
import java.util.List;

/** Reports come, and none has a place, as when the GPS antenna is covered. */
final class NoFix implements TerminalRule {
    /** Enough to pass over the reports of the vessel's other terminal. */
    private static final int LOOKED_AT = 50;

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
        boolean untoldClock =
                last.newest().filter(report -> report.equals(last.wrongClock())).isPresent()
                        && !WrongClock.isTold(terminal);
        // A terminal that is off has an alert of its own.
        if (!(placeless || untoldClock)
                || terminal.isSwitchedOff()
                || !terminal.isPast(since(terminal), terminal.untilOverdue())) {
            return List.of();
        }
        Instant trying = tryingSince(terminal);
        Instant placed = Fixes.seconds(since(terminal));
        if (!terminal.isPast(trying, terminal.untilOverdue())) {
            return List.of(new Finding(
                    Alert.Severity.NOTICE,
                    () -> Sentence.keyed("alert.cold-start").with("time", placed)));
        }
        // As grave as silence once it has gone on for as long. When the reports stop, overdue and silent take over.
        boolean grave =
                terminal.reported().isAfter(trying.plus(terminal.settings().silent()));
        Sentence sentence = placeless ? Sentence.keyed("alert.no-place") : Sentence.keyed("alert.no-time");
        return List.of(new Finding(
                grave ? Alert.Severity.ALARM : Alert.Severity.WARNING, () -> sentence.with("time", placed)));
    }

    @Override
    public ClosedBecause whyEnded(StoredAlert alert, TerminalState terminal) {
        if (!since(terminal).equals(alert.since())) {
            return ClosedBecause.CAUSE_ENDED;
        }
        return terminal.isSwitchedOff() || WrongClock.isTold(terminal)
                ? ClosedBecause.REPLACED
                : ClosedBecause.FACTS_CHANGED;
    }

    /** Leaves out a silence between its last place and its next report, such as a weekend switched off. */
    private Instant tryingSince(TerminalState terminal) {
        LastHeard last = terminal.last();
        Instant placed = since(terminal);
        return terminal
                .tables()
                .positions()
                .track(requireNonNullElse(last.cfr(), last.serial().digits()), placed.plusMillis(1), false, LOOKED_AT)
                .stream()
                .filter(next -> Fixes.isLive(next) && last.serial().equals(next.terminal()))
                .findFirst()
                .map(next -> next.effectiveTime().minus(terminal.settings().interval(last)))
                .filter(placed::isBefore)
                .orElse(placed);
    }

    @Override
    public Instant since(TerminalState terminal) {
        LastHeard last = terminal.last();
        return terminal.notBeforeItWasFitted(
                last.placed() == null
                        ? requireNonNullElse(last.first(), terminal.now())
                        : last.placed().time());
    }
}
