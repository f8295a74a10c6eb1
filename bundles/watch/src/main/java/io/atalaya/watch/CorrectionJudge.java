package io.atalaya.watch;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Serial;
import io.atalaya.api.evidence.Correction;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.watch.Alert;
import io.atalaya.store.Tables;
import io.atalaya.watch.alerts.AlertBook;
import io.atalaya.watch.rules.FleetFacts;
import io.atalaya.watch.rules.ManualReportDue;
import io.atalaya.watch.rules.Rules;
import io.atalaya.watch.rules.SightingRule;
import io.atalaya.watch.rules.TerminalState;
import io.atalaya.watch.rules.TrackRule.Trait;
import io.atalaya.watch.table.AlertTable;
import io.atalaya.watch.table.StoredAlert;
import io.atalaya.zones.StoredZones;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Brings the alerts into line with one correction. Each step can be taken again, as after a crash, and then changes nothing. */
record CorrectionJudge(Correction correction, PeriodJudge period, StoredZones zones) {
    private static final ManualReportDue MANUAL_REPORT_DUE = new ManualReportDue();
    private static final int ID_LENGTH = 36;

    /** Takes from the former vessel the alerts that are no longer its own. */
    void releaseAlerts() {
        List<StoredAlert> ofTheTrack =
                alertsOf(correction.formerTrack()).filter(Rules::isOfATrack).toList();
        List<StoredAlert> ofTheTerminal = Stream.ofNullable(correction.terminal())
                .flatMap(terminal -> alertsOf(terminal.digits()))
                .filter(alert -> !Rules.isOfATrack(alert))
                .toList();
        if (correction.kind() == Correction.Kind.WITHDRAWAL) {
            period.changeEach(
                    Stream.concat(
                                    ofTheTrack.stream()
                                            .filter(alert ->
                                                    causeOf(alert).equals(String.valueOf(correction.position()))),
                                    ofTheTerminal.stream().filter(this::countsFromTheWithdrawn))
                            .toList(),
                    (alert, book) -> book.withdraw(alert));
            return;
        }
        Map<String, Position> moved = movedCausesOf(ofTheTrack);
        period.changeEach(
                ofTheTrack.stream()
                        .filter(alert -> moved.containsKey(causeOf(alert)))
                        .toList(),
                (alert, book) -> followFix(alert, requireNonNull(moved.get(causeOf(alert))), book));
        period.changeEach(ofTheTerminal, this::followTerminal);
    }

    /** Judges the period of the vessel that lost the positions, and of the one that gained them. */
    void judgePeriod() {
        Stream.concat(Stream.of(correction.formerTrack()), Stream.ofNullable(correction.track()))
                .forEach(track -> period.judge(track, correction.from(), correction.to()));
        if (correction.kind() == Correction.Kind.WITHDRAWAL) {
            period.change(this::judgeManualReports);
        }
    }

    private Stream<StoredAlert> alertsOf(String subject) {
        return period.store().read(tables -> AlertTable.of(tables).since(subject, correction.from())).stream();
    }

    /** Release 1.0 may have put a remark behind the position's id. */
    private static String causeOf(StoredAlert alert) {
        return alert.cause().substring(0, Math.min(alert.cause().length(), ID_LENGTH));
    }

    private boolean countsFromTheWithdrawn(StoredAlert stored) {
        return MANUAL_REPORT_DUE.countsFrom(correction.from(), stored.alert())
                && !Objects.equals(stored.alert().correction(), correction.id());
    }

    /** Goes through the positions, since release 1.0 did not date an alert by its own. */
    private Map<String, Position> movedCausesOf(List<StoredAlert> alerts) {
        Set<String> causes = alerts.stream().map(CorrectionJudge::causeOf).collect(Collectors.toSet());
        Selection corrected = new Selection(correction.terminal(), correction.from(), correction.to(), 0)
                .withVessel(correction.terminal() == null ? correction.track() : null);
        return causes.isEmpty()
                ? Map.of()
                : period.store().stream(0, tables -> tables.positions().all(corrected))
                        .filter(fix -> causes.contains(fix.id().toString()))
                        .collect(Collectors.toMap(fix -> fix.id().toString(), fix -> fix, (one, same) -> one));
    }

    /**
     * An alert that named no vessel goes with its fix, and so does one that could not be found again, as when its zone's shape is lost. Any
     * other is withdrawn, and judging the period raises what the new vessel's own track shows.
     */
    private void followFix(StoredAlert alert, Position fix, AlertBook book) {
        String name = book.tables().positions().trackOf(fix);
        if (name.equals(alert.subject())) {
            return;
        }
        FaultEpisodes episodes = new FaultEpisodes(
                Rules.ofTrack(alert).orElseThrow(), period.tracks().apply(name, book.tables()));
        boolean goes = alert.alert().cfr() == null
                || episodes.has(Trait.JUDGED_ONCE)
                || !(episodes.rule().canRefute(fix, alert.scope(), episodes.track())
                        || episodes.shows(fix, alert.scope()));
        boolean isThere = book.causedBy(name, fix).stream()
                .anyMatch(other -> other.alert().type().equals(alert.alert().type())
                        && other.scope().equals(alert.scope()));
        if (goes && !isThere) {
            book.giveTo(alert, name, fix.cfr());
        } else {
            book.withdraw(alert);
        }
    }

    /** A state that began after the move was the new vessel's. What a sighting of the former one showed was never so. */
    private void followTerminal(StoredAlert stored, AlertBook book) {
        Alert alert = stored.alert();
        if (!Objects.equals(alert.cfr(), correction.formerCfr())
                || requireNonNullElse(stored.since(), alert.opened()).isBefore(correction.from())
                || alert.opened().isAfter(correction.entered())) {
            return;
        }
        if (stored.scope().equals(SightingRule.SCOPE)) {
            book.withdraw(stored);
        } else {
            book.giveTo(stored, stored.subject(), correction.cfr());
        }
    }

    /** The manual position before the withdrawn one counts again. */
    private void judgeManualReports(AlertBook book) {
        Tables tables = book.tables();
        Serial serial = requireNonNull(correction.terminal());
        TerminalState terminal = new TerminalState(
                tables.positions().lastHeard(serial).orElseThrow(),
                AlertTable.of(tables).openOfTerminals(List.of(serial)),
                FleetFacts.read(tables, period.settings(), book.now()),
                tables,
                zones,
                period.settings(),
                book.now());
        new TerminalJudge(terminal, book).judge(MANUAL_REPORT_DUE, () -> false);
    }
}
