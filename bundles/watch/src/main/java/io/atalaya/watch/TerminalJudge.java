package io.atalaya.watch;

import io.atalaya.api.register.Terminal;
import io.atalaya.api.watch.Alert;
import io.atalaya.store.LastHeard;
import io.atalaya.store.StoredAlert;
import io.atalaya.watch.alerts.AlertBook;
import io.atalaya.watch.alerts.Finding;
import io.atalaya.watch.alerts.Occasion;
import io.atalaya.watch.rules.Rules;
import io.atalaya.watch.rules.TerminalRule;
import io.atalaya.watch.rules.TerminalRule.Kind;
import io.atalaya.watch.rules.TerminalState;
import io.atalaya.watch.rules.TrackRule;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/** Brings a terminal's alerts into line with its present state. */
record TerminalJudge(TerminalState terminal, AlertBook book) {
    private static final Set<String> OF_TRACKS =
            Rules.OF_TRACKS.stream().map(TrackRule::type).collect(Collectors.toUnmodifiableSet());

    /**
     * Opens and closes one rule's alerts. One whose severity changes is replaced, so that it is seen again.
     *
     * @param held asked only when an alert of silence is about to open, which it then does not
     */
    void judge(TerminalRule rule, BooleanSupplier held) {
        LastHeard last = terminal.last();
        boolean watched = last.status() == Terminal.Status.ACTIVE
                || (last.status() == Terminal.Status.SUSPENDED && rule.kind() == Kind.INCIDENT);
        List<StoredAlert> unexplained = new ArrayList<>(terminal.open(rule.type()));
        for (Finding finding : watched ? rule.judge(terminal) : List.<Finding>of()) {
            if (unexplained.removeIf(alert -> tellsOf(alert, finding, rule))) {
                continue;
            }
            if (rule.kind() == Kind.SILENCE && held.getAsBoolean()) {
                return;
            }
            book.raise(
                    rule.type(),
                    finding,
                    Occasion.ofState(
                            last.serial().digits(), last.serial(), last.cfr(), book.now(), rule.since(terminal)));
        }
        unexplained.forEach(book::close);
    }

    private boolean tellsOf(StoredAlert alert, Finding finding, TerminalRule rule) {
        return alert.scope().equals(finding.scope())
                && alert.alert().severity() == finding.severity()
                && (rule.kind() == Kind.INCIDENT || !isOfAFormerVessel(alert));
    }

    /**
     * Closes what no report will end: all of a retired terminal's alerts, and those of a vessel that it has left. That vessel's
     * alarms stay open until they are acknowledged, or its next terminal ends them.
     */
    void closeLeftovers(List<TerminalRule> judged) {
        for (StoredAlert stored : terminal.open()) {
            Alert alert = stored.alert();
            boolean leftBehind = OF_TRACKS.contains(alert.type())
                    && isOfAFormerVessel(stored)
                    && (alert.severity() != Alert.Severity.ALARM || alert.acknowledged() != null);
            if ((leftBehind || terminal.last().status() == Terminal.Status.RETIRED)
                    && judged.stream().noneMatch(rule -> rule.type().equals(alert.type()))) {
                book.close(stored);
            }
        }
    }

    private boolean isOfAFormerVessel(StoredAlert alert) {
        return !Objects.equals(alert.alert().cfr(), terminal.last().cfr());
    }
}
