package io.atalaya.route.notify;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Words;
import io.atalaya.api.health.Health;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.ZoneLabel;
import io.atalaya.api.watch.Zones;
import io.atalaya.store.Tables;
import io.atalaya.watch.table.StoredAlert;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The zones to which a notifier is limited, if any. Names are matched whatever their case, accents and punctuation. */
record Region(NotifierSettings settings, Zones zones) {
    /** Enough to pass over reports that have no place. */
    private static final int LOOKED_AT = 500;

    /** Says whether an alert names one of the zones, or its vessel was last placed in one when it opened. */
    boolean covers(StoredAlert stored, Tables tables) {
        Alert alert = stored.alert();
        if (settings.zones().isEmpty() || isNamed(stored.scope())) {
            return true;
        }
        String track = requireNonNullElse(alert.cfr(), stored.subject());
        return IntStream.of(1, LOOKED_AT)
                .boxed()
                .flatMap(limit -> tables.positions().track(track, alert.opened(), true, limit).stream())
                .flatMap(fix -> Stream.ofNullable(fix.report().fix().place()))
                .findFirst()
                .map(place ->
                        zones.labelsAt(place).stream().map(ZoneLabel::name).anyMatch(this::isNamed))
                // The gateway's own alarms are in no zone.
                .orElse(alert.terminal() == null && settings.types().contains(alert.type()));
    }

    /** Returns the names that no zone has. */
    List<String> missing() {
        // It is asked at each round, so thousands of ports are not normalized for a name that is spelt exactly.
        return settings.zones().stream()
                .filter(name -> zones.labels().stream().map(ZoneLabel::name).noneMatch(name::equals))
                .filter(name -> zones.labels().stream().noneMatch(zone -> same(name, zone.name())))
                .toList();
    }

    /** With none of its zones left it tells nobody of anything, and so is down. */
    Health.State stateWhileMissing() {
        return missing().equals(settings.zones()) ? Health.State.DOWN : Health.State.DEGRADED;
    }

    Optional<String> trouble() {
        return Optional.of(missing())
                .filter(names -> !names.isEmpty())
                .map(names -> "zones has %s, which no zone is named, so nothing there is told; see vms:zones."
                        .formatted(String.join(", ", names)));
    }

    private boolean isNamed(String zone) {
        return settings.zones().stream().anyMatch(name -> same(name, zone));
    }

    private static boolean same(String one, String other) {
        return Words.plain(one).equals(Words.plain(other));
    }
}
