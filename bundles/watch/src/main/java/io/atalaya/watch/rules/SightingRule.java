package io.atalaya.watch.rules;

import io.atalaya.api.Event;
import io.atalaya.api.Fix;
import io.atalaya.api.health.Tally;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.ClosedBecause;
import io.atalaya.api.watch.SightingCheck;
import io.atalaya.store.LastHeard;
import io.atalaya.watch.alerts.Finding;
import io.atalaya.watch.table.SightingTable;
import io.atalaya.watch.table.StoredAlert;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A {@link SightingCheck}, as a rule. One that fails leaves its alert as it is, and stops no other rule. */
public record SightingRule(SightingCheck check, Tally tally) implements TerminalRule {
    /** Marks its alerts, so that they can be closed once their check is gone. */
    public static final String SCOPE = "sighting";

    private static final Logger LOG = LoggerFactory.getLogger(SightingRule.class);

    @Override
    public String type() {
        return check.type();
    }

    /** While the centre cannot hear a terminal, it is not known to be dark or where it last was. */
    @Override
    public Kind kind() {
        return Kind.SILENCE;
    }

    @Override
    public List<Finding> judge(TerminalState terminal) {
        Optional<SightingCheck.Situation> situation = situationOf(terminal);
        Optional<Sentence> wrong;
        try {
            wrong = situation.flatMap(check::sentence);
        } catch (RuntimeException | LinkageError e) {
            LOG.debug(
                    "The check {} failed on terminal {}",
                    type(),
                    terminal.last().serial(),
                    e);
            tally.count("checks-failed");
            wrong = terminal.open(type()).stream()
                    .findFirst()
                    .map(open -> open.alert().sentence());
        }
        return wrong.stream()
                .map(sentence -> new Finding(SCOPE, check.severity(), () -> sentence))
                .toList();
    }

    @Override
    public ClosedBecause whyEnded(StoredAlert alert, TerminalState terminal) {
        return situationOf(terminal).isEmpty() ? ClosedBecause.TIMED_OUT : ClosedBecause.CAUSE_ENDED;
    }

    private Optional<SightingCheck.Situation> situationOf(TerminalState terminal) {
        return terminal.situations()
                .computeIfAbsent(
                        check.source(),
                        source -> Optional.ofNullable(terminal.last().cfr()).flatMap(cfr -> situation(terminal, cfr)));
    }

    private Optional<SightingCheck.Situation> situation(TerminalState terminal, String cfr) {
        SightingTable sightings = SightingTable.of(terminal.tables());
        Optional<LastHeard.Placed> placed = terminal.place();
        return sightings
                .next(check.source(), cfr, terminal.now(), true)
                .map(latest -> new SightingCheck.Situation(
                        latest,
                        placed.flatMap(fix -> Stream.of(true, false)
                                        .flatMap(backwards ->
                                                sightings.next(check.source(), cfr, fix.time(), backwards).stream())
                                        .min(Comparator.comparing(
                                                sighting -> Duration.between(fix.time(), sighting.time())
                                                        .abs())))
                                .orElse(latest),
                        placed.map(fix -> new Fix(fix.time(), fix.place(), fix.speed(), fix.course(), null))
                                .orElse(null),
                        darkSince(terminal, cfr),
                        terminal.zones()
                                .asOf(latest.time(), latest.received())
                                .portAt(latest.place())
                                .isPresent(),
                        terminal.settings().maxKnots()));
    }

    private static @Nullable Instant darkSince(TerminalState terminal, String cfr) {
        boolean anotherIsHeard = terminal.last().sharesVessel()
                && terminal.tables().terminals().aboard(cfr).stream()
                        .filter(serial -> !serial.equals(terminal.last().serial()))
                        .flatMap(serial -> terminal.tables().positions().lastHeard(serial).stream())
                        .anyMatch(other -> other.newest()
                                .filter(report -> report.event() != Event.POWER_OFF
                                        && !terminal.isPast(
                                                report.time(),
                                                terminal.settings().untilOverdue(other)))
                                .isPresent());
        if (anotherIsHeard) {
            return null;
        }
        return terminal.isSwitchedOff()
                ? terminal.heard()
                : terminal.isPast(terminal.heard(), terminal.untilOverdue())
                        ? terminal.heard().plus(terminal.untilOverdue())
                        : null;
    }
}
