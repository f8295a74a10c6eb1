package io.atalaya.watch.rules;

import io.atalaya.api.Place;
import io.atalaya.api.evidence.ForeignVessel;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.ClosedBecause;
import io.atalaya.api.watch.ZoneVersion;
import io.atalaya.store.LastHeard;
import io.atalaya.store.Tables;
import io.atalaya.watch.alerts.Finding;
import io.atalaya.watch.table.StoredAlert;
import io.atalaya.zones.ZoneView;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** The vessel is in a zone that demands more frequent reports than its terminal is set to. */
public final class ZoneInterval implements TerminalRule {
    @Override
    public String type() {
        return "zone-interval";
    }

    @Override
    public Kind kind() {
        return Kind.STATE;
    }

    @Override
    public List<Finding> judge(TerminalState terminal) {
        long interval = minutes(terminal);
        return demanded(terminal, terminal.zones().present()).stream()
                .filter(demanded -> demanded < interval)
                .mapToObj(demanded -> new Finding(
                        Alert.Severity.WARNING,
                        () -> (terminal.last().interval() == null
                                        ? Sentence.keyed("alert.zone-interval-assumed")
                                        : Sentence.keyed("alert.zone-interval"))
                                .with("minutes", interval)
                                .with("demanded", demanded)))
                .toList();
    }

    /** The duty officer orders an interval by these figures. */
    @Override
    public boolean isOutdated(StoredAlert alert, Finding finding) {
        Map<String, Object> said = alert.alert().sentence().arguments();
        Map<String, Object> found = finding.sentence().get().arguments();
        return Stream.of("minutes", "demanded")
                .anyMatch(figure -> !Objects.equals(said.get(figure), found.get(figure)));
    }

    @Override
    public ClosedBecause whyEnded(StoredAlert alert, TerminalState terminal) {
        Instant raised = alert.alert().raised();
        long interval = minutes(terminal);
        OptionalInt demanded = demanded(terminal, terminal.zones().asOf(raised, raised));
        if (demanded.isEmpty()) {
            return ClosedBecause.CAUSE_ENDED;
        }
        if (demanded.getAsInt() < interval) {
            return ClosedBecause.ZONE_CHANGED;
        }
        boolean sameInterval = Long.toString(interval)
                .equals(alert.alert().sentence().arguments().get("minutes"));
        return sameInterval ? ClosedBecause.CAUSE_ENDED : ClosedBecause.FACTS_CHANGED;
    }

    private static long minutes(TerminalState terminal) {
        return terminal.settings().interval(terminal.last()).toMinutes();
    }

    /** Asks the time only inside such a zone, so that the fleet's check can pass over the other terminals. */
    private static OptionalInt demanded(TerminalState terminal, ZoneView zones) {
        List<ZoneVersion> demanding =
                terminal.place().map(last -> demandingAt(last.place(), zones)).orElse(List.of());
        return demanding.isEmpty()
                ? OptionalInt.empty()
                : shortest(demanding, terminal.last(), terminal.now(), terminal.tables());
    }

    /** Returns the shortest interval that any zone at a place now demands of a terminal's vessel. */
    public static OptionalInt demandedAt(Place place, LastHeard terminal, Instant now, ZoneView zones, Tables tables) {
        return shortest(demandingAt(place, zones), terminal, now, tables);
    }

    private static OptionalInt shortest(List<ZoneVersion> demanding, LastHeard terminal, Instant now, Tables tables) {
        return ZoneInForce.among(
                        demanding, now, () -> ZoneInForce.vessel(tables, terminal.cfr(), ForeignVessel.NONE, now))
                .map(zone -> zone.version().label().interval())
                .filter(Objects::nonNull)
                .mapToInt(Integer::intValue)
                .min();
    }

    private static List<ZoneVersion> demandingAt(Place place, ZoneView zones) {
        return zones.versionsAt(place).stream()
                .filter(zone -> zone.label().interval() != null)
                .toList();
    }
}
