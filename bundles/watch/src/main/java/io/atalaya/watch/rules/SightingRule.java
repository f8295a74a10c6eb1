package io.atalaya.watch.rules;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Event;
import io.atalaya.api.Fix;
import io.atalaya.api.health.Tally;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.register.Vessel;
import io.atalaya.api.watch.ClosedBecause;
import io.atalaya.api.watch.Sighting;
import io.atalaya.api.watch.SightingCheck;
import io.atalaya.store.LastHeard;
import io.atalaya.store.VesselTable;
import io.atalaya.watch.alerts.Finding;
import io.atalaya.watch.table.AlertTable;
import io.atalaya.watch.table.SightingTable;
import io.atalaya.watch.table.StoredAlert;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A {@link SightingCheck}, as a rule. One that fails leaves its alert as it is, and stops no other rule. */
public record SightingRule(SightingCheck check, Tally tally) implements TerminalRule {
    /** Marks its alerts, so that they can be closed once their check is gone. */
    public static final String SCOPE = "sighting";

    /** An hour of them, as AIS is usually thinned. */
    private static final int RECENT = 12;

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
                .filter(sentence -> !isToldByAnotherTerminal(terminal))
                .map(sentence -> new Finding(SCOPE, check.severity(), () -> sentence))
                .toList();
    }

    @Override
    public ClosedBecause whyEnded(StoredAlert alert, TerminalState terminal) {
        String cfr = requireNonNull(terminal.last().cfr());
        Instant raised = alert.alert().raised();
        if (SightingTable.of(terminal.tables())
                .next(check.source(), cfr, raised, true)
                .filter(ofTheVessel(terminal, cfr).negate())
                .isPresent()) {
            return ClosedBecause.MMSI_CHANGED;
        }
        if (isToldByAnotherTerminal(terminal)) {
            return ClosedBecause.REPLACED;
        }
        return situationOf(terminal)
                .map(situation -> situation.latest().received().isAfter(raised)
                                || aboard(terminal, cfr)
                                        .flatMap(any -> any.newest().stream())
                                        .anyMatch(report -> !report.received().isBefore(raised))
                        ? check.whyEnded(situation)
                        : ClosedBecause.FACTS_CHANGED)
                .orElse(ClosedBecause.TIMED_OUT);
    }

    /** As when one ship turns out to be two. */
    @Override
    public boolean rewords() {
        return true;
    }

    /** Sightings are of the vessel, so its terminals share one alert. */
    private boolean isToldByAnotherTerminal(TerminalState terminal) {
        LastHeard last = terminal.last();
        return last.sharesVessel()
                && aboard(terminal, requireNonNull(last.cfr()))
                        .filter(other -> !other.serial().equals(last.serial()))
                        .flatMap(other -> AlertTable.of(terminal.tables())
                                .open(other.serial().digits())
                                .stream())
                        .anyMatch(open -> open.alert().type().equals(type()) && terminal.isAboard(open));
    }

    private static Stream<LastHeard> aboard(TerminalState terminal, String cfr) {
        return terminal.tables().terminals().aboard(cfr).stream()
                .flatMap(serial -> terminal.tables().positions().lastHeard(serial).stream());
    }

    private Predicate<Sighting> ofTheVessel(TerminalState terminal, String cfr) {
        Optional<Vessel> vessel = terminal.tables().vessels().find(cfr).map(VesselTable.Entry::vessel);
        return sighting -> vessel.filter(known -> check.isOf(sighting, known)).isPresent();
    }

    private Optional<SightingCheck.Situation> situationOf(TerminalState terminal) {
        return terminal.situations()
                .computeIfAbsent(
                        check.source(), source -> terminal.sightedVessel().flatMap(cfr -> situation(terminal, cfr)));
    }

    private Optional<SightingCheck.Situation> situation(TerminalState terminal, String cfr) {
        SightingTable sightings = SightingTable.of(terminal.tables());
        List<Sighting> last = sightings.last(check.source(), cfr, terminal.now(), RECENT);
        if (last.isEmpty()) {
            return Optional.empty();
        }
        Predicate<Sighting> isOfTheVessel = ofTheVessel(terminal, cfr);
        Instant oldest = last.get(0).time().minus(terminal.settings().silent());
        List<Sighting> recent = last.stream()
                .filter(isOfTheVessel.and(seen -> seen.time().isAfter(oldest)))
                .toList();
        Optional<LastHeard.Placed> placed = terminal.place();
        Predicate<Sighting> isInPort = seen ->
                terminal.portAt(seen.place(), seen.time(), seen.received()).isPresent();
        return recent.stream()
                .findFirst()
                .map(latest -> new SightingCheck.Situation(
                        latest,
                        placed.flatMap(fix -> Stream.of(true, false)
                                        .flatMap(backwards ->
                                                sightings.next(check.source(), cfr, fix.time(), backwards).stream())
                                        .filter(isOfTheVessel)
                                        .min(Comparator.comparing(
                                                sighting -> Duration.between(fix.time(), sighting.time())
                                                        .abs())))
                                .orElse(latest),
                        placed.map(fix -> new Fix(fix.time(), fix.place(), fix.speed(), fix.course(), null))
                                .orElse(null),
                        darkSince(terminal, cfr),
                        isInPort.test(latest),
                        terminal.settings().maxKnots(),
                        recent,
                        isInPort));
    }

    private static @Nullable Instant darkSince(TerminalState terminal, String cfr) {
        boolean anotherIsHeard = terminal.last().sharesVessel()
                && aboard(terminal, cfr)
                        .filter(other -> !other.serial().equals(terminal.last().serial()))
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
