package io.atalaya.watch;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.Zones;
import io.atalaya.store.TerminalSchedule;
import io.atalaya.watch.AlertBook.Finding;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a terminal's newest place means for the zones. */
record ZoneRules(AlertBook book, WatchSettings settings, Zones zones) {
    static final String EXIT = "zone-exit";
    static final String INTERVAL = "zone-interval";

    private static final String ENTRY = "zone-entry";
    private static final String FISHING = "closed-zone-fishing";

    /** Both places are held against today's zones, so that importing one round a vessel is no crossing. */
    void apply(TerminalSchedule terminal, @Nullable Place before, Place place, Position position) {
        Map<String, Zone> inside = byName(place);
        Map<String, Zone> were = before == null ? inside : byName(before);
        Fix fix = position.report().fix();
        book.close(
                row -> (row.alert().type().equals(ENTRY) || row.alert().type().equals(FISHING))
                        && !inside.containsKey(row.scope()));
        book.close(row -> (row.alert().type().equals(FISHING) && Objects.equals(fix.fishing(), false))
                || (row.alert().type().equals(EXIT) && inside.containsKey(row.scope())));
        were.keySet().stream()
                .filter(name -> !inside.containsKey(name))
                .forEach(name -> book.open(new Finding(
                        EXIT,
                        name,
                        position.id(),
                        Alert.Severity.NOTICE,
                        "Out of %s at %s.".formatted(name, fix.time()))));
        for (Zone zone : inside.values()) {
            if (!were.containsKey(zone.name())) {
                book.open(new Finding(
                        ENTRY,
                        zone.name(),
                        position.id(),
                        Alert.Severity.NOTICE,
                        "Inside %s at %s.".formatted(zone.name(), fix.time())));
            }
            if (zone.kind() == Zone.Kind.CLOSED && Objects.equals(fix.fishing(), true)) {
                book.open(new Finding(
                        FISHING,
                        zone.name(),
                        position.id(),
                        Alert.Severity.ALARM,
                        "Fishing inside %s, which is closed, at %s.".formatted(zone.name(), fix.time())));
            }
        }
        OptionalInt demanded = demandedAt(place, zones);
        long interval = settings.interval(terminal).toMinutes();
        if (demanded.isPresent() && demanded.getAsInt() < interval) {
            book.open(new Finding(
                    INTERVAL,
                    "",
                    position.id(),
                    Alert.Severity.WARNING,
                    "Reports every %d minutes in a zone that demands %d.".formatted(interval, demanded.getAsInt())));
        } else {
            book.close(INTERVAL);
        }
    }

    static OptionalInt demandedAt(Place place, Zones zones) {
        return zones.at(place).stream()
                .map(Zone::interval)
                .filter(Objects::nonNull)
                .mapToInt(Integer::intValue)
                .min();
    }

    private Map<String, Zone> byName(Place place) {
        return zones.at(place).stream()
                .filter(zone -> zone.kind() != Zone.Kind.PORT)
                .collect(Collectors.toMap(Zone::name, zone -> zone, (one, same) -> one, TreeMap::new));
    }
}
