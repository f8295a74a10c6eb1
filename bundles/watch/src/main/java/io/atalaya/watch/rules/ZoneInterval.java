package io.atalaya.watch.rules;

import io.atalaya.api.Place;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.ClosedBecause;
import io.atalaya.api.watch.ZoneLabel;
import io.atalaya.api.watch.Zones;
import io.atalaya.watch.alerts.Finding;
import io.atalaya.watch.table.StoredAlert;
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
                .flatMap(last ->
                        demandedAt(last.place(), terminal.zones()).stream().boxed())
                .filter(demanded -> demanded < interval)
                .map(demanded -> new Finding(
                        Alert.Severity.WARNING,
                        () -> Sentence.keyed("alert.zone-interval")
                                .with("minutes", interval)
                                .with("demanded", demanded)))
                .toList();
    }

    @Override
    public ClosedBecause whyEnded(StoredAlert alert, TerminalState terminal) {
        Instant raised = alert.alert().raised();
        long interval = terminal.settings().interval(terminal.last()).toMinutes();
        return terminal.place().stream()
                        .flatMap(last -> terminal.zones().asOf(raised, raised).labelsAt(last.place()).stream())
                        .anyMatch(zone -> zone.interval() != null && zone.interval() < interval)
                ? ClosedBecause.ZONE_CHANGED
                : ClosedBecause.CAUSE_ENDED;
    }

    /** Returns the shortest interval that any zone at a place demands. */
    public static OptionalInt demandedAt(Place place, Zones zones) {
        return zones.labelsAt(place).stream()
                .map(ZoneLabel::interval)
                .filter(Objects::nonNull)
                .mapToInt(Integer::intValue)
                .min();
    }
}
