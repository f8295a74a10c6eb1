package io.atalaya.watch.rules;

import io.atalaya.api.Serial;
import io.atalaya.api.Times;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.ClosedBecause;
import io.atalaya.store.LastHeard;
import io.atalaya.watch.alerts.Finding;
import io.atalaya.watch.table.StoredAlert;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A vessel has begun to report by hand, and has let too long pass since. It ends when the terminal gives a place again. */
public final class ManualReportDue implements TerminalRule {

    @Override
    public String type() {
        return "manual-report-due";
    }

    /** Manual reports do not come by the carrier, so its outage excuses none. */
    @Override
    public Kind kind() {
        return Kind.STATE;
    }

    @Override
    public List<Finding> judge(TerminalState terminal) {
        LastHeard last = terminal.last();
        if (!terminal.facts().reportingByHand().contains(last.serial())
                && terminal.open(type()).isEmpty()) {
            return List.of();
        }
        Duration interval = terminal.settings().manual();
        return terminal.tables().positions().lastManual(last.serial()).stream()
                .filter(manual ->
                        Objects.equals(manual.cfr(), last.cfr()) && terminal.isPast(manual.effectiveTime(), interval))
                .filter(manual -> !isPlacedSince(manual, terminal)
                        && terminal.portAt(Fixes.place(manual), manual.effectiveTime(), manual.received())
                                .isEmpty())
                .map(manual -> new Finding(
                        Alert.Severity.ALARM,
                        () -> Sentence.keyed("alert.manual-report-due")
                                .with("time", Fixes.when(manual))
                                .with("interval", Times.format(interval))))
                .toList();
    }

    @Override
    public ClosedBecause whyEnded(StoredAlert alert, TerminalState terminal) {
        return terminal.tables()
                        .positions()
                        .lastManual(terminal.last().serial())
                        .filter(manual ->
                                !manual.effectiveTime().equals(alert.since()) || isPlacedSince(manual, terminal))
                        .isPresent()
                ? ClosedBecause.CAUSE_ENDED
                : ClosedBecause.FACTS_CHANGED;
    }

    @Override
    public @Nullable Instant since(TerminalState terminal) {
        return terminal.tables()
                .positions()
                .lastManual(terminal.last().serial())
                .map(Position::effectiveTime)
                .orElse(null);
    }

    /** Says whether an alert counts from the manual position of a time. Of an older release's, only the sentence tells. */
    public boolean countsFrom(Instant time, Alert alert) {
        return alert.type().equals(type())
                && time.toString().equals(alert.sentence().arguments().get("time"));
    }

    /** Any of the vessel's terminals will do. */
    private static boolean isPlacedSince(Position manual, TerminalState terminal) {
        String cfr = manual.cfr();
        List<Serial> aboard = cfr == null
                ? List.of(terminal.last().serial())
                : terminal.tables().terminals().aboard(cfr);
        return aboard.stream()
                .flatMap(serial -> terminal.tables().positions().lastHeard(serial).map(LastHeard::placed).stream())
                .anyMatch(placed -> !placed.time().isBefore(manual.effectiveTime()));
    }
}
