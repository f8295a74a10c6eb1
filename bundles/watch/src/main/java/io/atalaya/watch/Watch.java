package io.atalaya.watch;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.command.Commands;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.Tally;
import io.atalaya.api.watch.Zones;
import io.atalaya.store.LastHeard;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import io.atalaya.store.TerminalSchedule;
import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Looks at each position as it comes off the bus, and now and then at the whole fleet. Remembers only through the store. */
public final class Watch {
    private static final String NEWEST = "watch/newest/";

    private final Store store;
    private final Zones zones;
    private final WatchSettings settings;
    private final Tally tally;
    private final Clock clock;
    private final Actions actions;

    public Watch(Store store, Zones zones, Commands commands, WatchSettings settings, Tally tally, Clock clock) {
        this.store = store;
        this.zones = zones;
        this.settings = settings;
        this.tally = tally;
        this.clock = clock;
        actions = new Actions(store, commands, settings, zones, tally, clock);
    }

    /** Takes positions, which may be late or repeats, in one transaction. */
    public void see(List<Position> positions) {
        List<Position> watched =
                positions.stream().filter(Sighting::concernsTheWatch).toList();
        if (watched.isEmpty()) {
            return;
        }
        List<Sighting> sightings = store.read(tables -> watched.stream()
                .flatMap(position -> sight(tables, position).stream())
                .toList());
        store.write(tables -> {
                    Outages outages = new Outages(tables, settings, clock.instant());
                    return sightings.stream()
                            .map(sighting -> judge(tables, outages, sighting))
                            .toList();
                })
                .forEach(Runnable::run);
    }

    /** After a restore the bus may hold positions of a terminal that the register lacks. Failing on one would stop all. */
    private Optional<Sighting> sight(Tables tables, Position position) {
        Optional<TerminalSchedule> terminal = tables.terminals().schedule(requireNonNull(position.terminal()));
        if (terminal.isEmpty()) {
            tally.count("unregistered");
        }
        return terminal.map(schedule -> Sighting.of(position, schedule, tables, settings));
    }

    /** Returns what is left to do once the transaction is over, since a command takes one of its own. */
    private Runnable judge(Tables tables, Outages outages, Sighting sighting) {
        Position position = sighting.position();
        TerminalSchedule terminal = sighting.terminal();
        Instant now = clock.instant();
        AlertBook book = new AlertBook(tables, terminal.serial().digits(), now);
        ReportRules rules = new ReportRules(book, settings, zones, outages);
        if (sighting.isLive()) {
            rules.apply(sighting);
            // A clock that is only a little fast must not hide a vessel from the zones.
            if (!settings.isOnTime(position) && !position.hasBelievableTime()) {
                return () -> {};
            }
        }
        boolean newestLive = follow(tables, book, terminal, position) && sighting.isLive();
        if (newestLive) {
            rules.followPower(position);
            book.close(new Silence(LastHeard.of(terminal, position), settings, now)::ends);
        }
        return () -> {
            sighting.before().ifPresent(previous -> actions.heal(terminal, previous, position));
            if (newestLive) {
                actions.suitInterval(terminal, position);
            }
        };
    }

    /** Moves the terminal on, unless the position is older than one already seen, and says whether it did. */
    private boolean follow(Tables tables, AlertBook book, TerminalSchedule terminal, Position position) {
        Fix fix = position.report().fix();
        Map<String, String> seen = new HashMap<>(tables.notes().get(NEWEST + terminal.serial()));
        int order = fix.time().compareTo(Instant.parse(seen.getOrDefault("time", Instant.EPOCH.toString())));
        if (order < 0 || (order == 0 && position.frame() <= Long.parseLong(seen.getOrDefault("frame", "0")))) {
            return false;
        }
        Place place = fix.place();
        if (place != null) {
            String vessel = Objects.toString(position.cfr(), "");
            Place before = seen.containsKey("lat") && vessel.equals(seen.getOrDefault("cfr", vessel))
                    ? new Place(Double.parseDouble(seen.get("lat")), Double.parseDouble(seen.getOrDefault("lon", "")))
                    : null;
            new ZoneRules(book, settings, zones).apply(terminal, before, place, position);
            seen.putAll(
                    Map.of("cfr", vessel, "lat", Double.toString(place.lat()), "lon", Double.toString(place.lon())));
        }
        seen.putAll(Map.of("time", fix.time().toString(), "frame", Long.toString(position.frame())));
        tables.notes().put(NEWEST + terminal.serial(), seen);
        return true;
    }

    /** Looks for what has not happened. */
    public void check(List<Health> parts) {
        new RollCall(store, zones, actions, settings, clock.instant()).take(parts);
    }
}
