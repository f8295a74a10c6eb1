package io.atalaya.watch;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.register.Terminal;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.ClosedBecause;
import io.atalaya.store.LastHeard;
import io.atalaya.watch.alerts.AlertBook;
import io.atalaya.watch.alerts.AlertCause;
import io.atalaya.watch.alerts.Finding;
import io.atalaya.watch.rules.Rules;
import io.atalaya.watch.rules.SightingRule;
import io.atalaya.watch.rules.TerminalRule;
import io.atalaya.watch.rules.TerminalRule.Kind;
import io.atalaya.watch.rules.TerminalState;
import io.atalaya.watch.table.AlertTable;
import io.atalaya.watch.table.StoredAlert;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Brings a terminal's alerts into line with its present state. */
record TerminalJudge(TerminalState terminal, AlertBook book) {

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
        unexplained.removeIf(
                alert -> Rules.isOfATrack(alert) || (rule.kind() == Kind.SILENCE && staysWithAFormerVessel(alert)));
        List<Finding> findings = watched ? rule.judge(terminal) : List.of();
        for (Finding finding : findings) {
            List<StoredAlert> told = unexplained.stream()
                    .filter(alert -> tellsOf(alert, finding, rule))
                    .toList();
            if (unexplained.removeAll(told)) {
                told.forEach(alert -> keep(alert, finding, rule));
                continue;
            }
            if (rule.kind() == Kind.SILENCE && held.getAsBoolean()) {
                return;
            }
            raise(finding, rule);
        }
        for (StoredAlert alert : unexplained) {
            close(
                    alert,
                    watched
                            ? whyEnded(alert, rule, findings)
                            : isRetired() ? ClosedBecause.TERMINAL_RETIRED : ClosedBecause.TERMINAL_SUSPENDED);
        }
    }

    /** A report may end a silence. Only the fleet's check, which knows the links, may find one, or an incident. */
    void judgeAfterAReport(TerminalRule rule) {
        if (rule.kind() != Kind.INCIDENT
                && (rule.kind() != Kind.SILENCE || !terminal.open(rule.type()).isEmpty())) {
            judge(rule, () -> true);
        }
    }

    /** A state that is back within two reports takes up its alert again. One that counts from a moment needs longer to come back. */
    private void raise(Finding finding, TerminalRule rule) {
        LastHeard last = terminal.last();
        String subject = last.serial().digits();
        Instant since = rule.since(terminal);
        List<StoredAlert> lately = since != null || rule.kind() == Kind.INCIDENT
                ? List.of()
                : AlertTable.of(book.tables())
                        .during(subject, rule.type(), book.now().minus(terminal.untilOverdue()), book.now());
        lately.stream()
                .reduce((earlier, later) -> later)
                .filter(alert ->
                        alert.alert().closedBecause() == ClosedBecause.CAUSE_ENDED && tellsOf(alert, finding, rule))
                .ifPresentOrElse(
                        alert -> book.reopenAsIntermittent(alert, finding),
                        () -> book.raise(
                                rule.type(),
                                finding,
                                AlertCause.ofState(subject, last.serial(), last.cfr(), book.now(), since)));
    }

    private void keep(StoredAlert alert, Finding finding, TerminalRule rule) {
        if (rule.rewords()
                && !finding.sentence()
                        .get()
                        .key()
                        .equals(alert.alert().sentence().key())) {
            book.reword(alert, finding);
        } else {
            book.setEnd(alert, null);
        }
    }

    /** An intermittent state must stay away for two reports, or its alert would open and close with each. */
    private void close(StoredAlert alert, ClosedBecause why) {
        Instant ended = requireNonNullElse(alert.alert().ended(), book.now());
        if (why == ClosedBecause.CAUSE_ENDED
                && alert.isIntermittent()
                && !terminal.isPast(ended, terminal.untilOverdue())) {
            book.setEnd(alert, ended);
        } else {
            book.close(alert, why, ended);
        }
    }

    private ClosedBecause whyEnded(StoredAlert alert, TerminalRule rule, List<Finding> findings) {
        if (rule.kind() != Kind.INCIDENT && !terminal.isAboard(alert)) {
            return rule.kind() == Kind.SILENCE && isAnUnseenAlarm(alert.alert()) && hasReportedSince(alert.alert())
                    ? ClosedBecause.REPORTS_RESUMED
                    : whyLeftBehind(alert.alert());
        }
        return findings.stream().map(Finding::scope).anyMatch(alert.scope()::equals)
                ? ClosedBecause.REPLACED
                : rule.whyEnded(alert, terminal);
    }

    private boolean tellsOf(StoredAlert alert, Finding finding, TerminalRule rule) {
        return alert.scope().equals(finding.scope())
                && alert.alert().severity() == finding.severity()
                && !rule.isOutdated(alert, finding)
                && (rule.kind() == Kind.INCIDENT || terminal.isAboard(alert));
    }

    /**
     * Closes what no report will end: all of a retired terminal's alerts, those of a sighting check that is gone, and those of a vessel
     * that it has left. That vessel's alarms stay open until they are acknowledged, or its next terminal ends them.
     */
    void closeLeftovers(List<TerminalRule> judged) {
        for (StoredAlert stored : terminal.open()) {
            boolean ofATrack = Rules.isOfATrack(stored);
            boolean leftBehind = ofATrack && !terminal.isAboard(stored) && !isAnUnseenAlarm(stored.alert());
            boolean hasItsRule = judged.stream()
                    .map(TerminalRule::type)
                    .anyMatch(stored.alert().type()::equals);
            boolean ofASighting = !ofATrack && stored.scope().equals(SightingRule.SCOPE);
            if (ofATrack && (leftBehind || isRetired())) {
                book.closeAtLastFix(
                        stored, isRetired() ? ClosedBecause.TERMINAL_RETIRED : whyLeftBehind(stored.alert()));
            } else if ((isRetired() || ofASighting) && !hasItsRule) {
                book.close(stored, isRetired() ? ClosedBecause.TERMINAL_RETIRED : ClosedBecause.NO_LONGER_WATCHED);
            } else {
                new ZoneChangeJudge(terminal.zones(), book).judge(stored);
            }
        }
    }

    /** Taking the terminal off a vessel that has gone dark must not end its alarm. */
    private boolean staysWithAFormerVessel(StoredAlert stored) {
        Alert alert = stored.alert();
        return !terminal.isAboard(stored)
                && alert.cfr() != null
                && isAnUnseenAlarm(alert)
                && !isRetired()
                && !hasReportedSince(alert);
    }

    private boolean hasReportedSince(Alert alert) {
        return alert.cfr() != null
                && !book.tables()
                        .positions()
                        .track(alert.cfr(), alert.opened(), false, 1)
                        .isEmpty();
    }

    /** An alarm outlasts its terminal's move until it is acknowledged, so the later of the two closes it. */
    private ClosedBecause whyLeftBehind(Alert alert) {
        Instant moved = terminal.last().fitted();
        return alert.severity() == Alert.Severity.ALARM
                        && alert.acknowledged() != null
                        && moved != null
                        && alert.acknowledged().isAfter(moved)
                ? ClosedBecause.ACKNOWLEDGED
                : ClosedBecause.TERMINAL_MOVED;
    }

    static boolean isAnUnseenAlarm(Alert alert) {
        return alert.severity() == Alert.Severity.ALARM && alert.acknowledged() == null;
    }

    private boolean isRetired() {
        return terminal.last().status() == Terminal.Status.RETIRED;
    }
}
