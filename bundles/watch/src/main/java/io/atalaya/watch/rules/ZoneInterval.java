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
import java.util.Objects;
import java.util.OptionalInt;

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
        long interval = terminal.settings().interval(terminal.last()).toMinutes();
        return terminal.place().stream()
                .filter(last ->
                        !demandingAt(last.place(), terminal.zones().present()).isEmpty())
                .flatMap(
                        last -> demandedAt(
                                        last.place(),
                                        terminal.last(),
                                        terminal.now(),
                                        terminal.zones().present(),
                                        terminal.tables())
                                .stream()
                                .boxed())
                .filter(demanded -> demanded < interval)
                .map(demanded -> new Finding(
                        Alert.Severity.WARNING,
                        () -> sentence(interval, demanded, terminal.last().interval() == null)))
                .toList();
    }

    private static Sentence sentence(long interval, int demanded, boolean assumed) {
        Sentence sentence =
                Sentence.keyed("alert.zone-interval").with("minutes", interval).with("demanded", demanded);
        return assumed ? sentence.then(Sentence.keyed("alert.interval-assumed")) : sentence;
    }

    @Override
    public ClosedBecause whyEnded(StoredAlert alert, TerminalState terminal) {
        Instant raised = alert.alert().raised();
        long interval = terminal.settings().interval(terminal.last()).toMinutes();
        return terminal.place().stream()
                        .flatMapToInt(last -> demandedAt(
                                last.place(),
                                terminal.last(),
                                terminal.now(),
                                terminal.zones().asOf(raised, raised),
                                terminal.tables())
                                .stream())
                        .anyMatch(demanded -> demanded < interval)
                ? ClosedBecause.ZONE_CHANGED
                : ClosedBecause.CAUSE_ENDED;
    }

    /** Returns the shortest interval that any zone at a place now demands of a terminal's vessel. */
    public static OptionalInt demandedAt(Place place, LastHeard terminal, Instant now, ZoneView zones, Tables tables) {
        return ZoneInForce.among(
                        demandingAt(place, zones),
                        now,
                        () -> ZoneInForce.vessel(tables, terminal.cfr(), ForeignVessel.NONE, now))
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
