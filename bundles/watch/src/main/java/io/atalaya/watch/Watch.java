package io.atalaya.watch;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.command.Commands;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.Tally;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.Zones;
import io.atalaya.store.AlertRow;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Looks at each position as it comes off the bus, and now and then at the whole fleet. Remembers only through the store. */
public final class Watch {
    private static final String NEWEST = "watch/newest/";
    private static final String LINK_DOWN = "link-down";

    private final Store store;
    private final Zones zones;
    private final WatchSettings settings;
    private final Clock clock;
    private final Actions actions;

    /** What is left to do once a position's transaction is over, since a command takes one of its own. */
    private record Sighting(Terminal terminal, Optional<Position> previous, boolean newest) {}

    public Watch(Store store, Zones zones, Commands commands, WatchSettings settings, Tally tally, Clock clock) {
        this.store = store;
        this.zones = zones;
        this.settings = settings;
        this.clock = clock;
        actions = new Actions(store, commands, settings, zones, tally, clock);
    }

    /** Takes a position, which may be late or a repeat. */
    public void see(Position position) {
        Serial serial = position.terminal();
        Source source = position.report().source();
        if (serial == null || (source != Source.LIVE && source != Source.MANUAL)) {
            return;
        }
        store.write(tables -> judge(tables, tables.terminals().get(serial), position))
                .ifPresent(sighting -> {
                    sighting.previous().ifPresent(previous -> actions.heal(sighting.terminal(), previous, position));
                    if (sighting.newest()) {
                        actions.suitInterval(sighting.terminal(), position);
                    }
                });
    }

    private Optional<Sighting> judge(Tables tables, Terminal terminal, Position position) {
        Instant now = clock.instant();
        AlertBook book = new AlertBook(tables, terminal.serial().digits(), now);
        ReportRules rules = new ReportRules(tables, book, settings, zones, new Outages(tables, settings, now));
        boolean live = position.report().source() == Source.LIVE;
        Optional<Position> previous =
                live ? tables.positions().neighbour(position, true).filter(rules::isOnTime) : Optional.empty();
        // A clock a little fast must not hide a vessel from the zones; one far ahead would block every later fix.
        if (live
                && !rules.apply(position, previous)
                && position.report().fix().time().isAfter(position.received().plus(Duration.ofHours(1)))) {
            return Optional.empty();
        }
        boolean newest = follow(tables, book, terminal, position);
        if (live && newest) {
            rules.followPower(position);
            book.close(new Silence(terminal, position, settings, now)::ends);
        }
        return Optional.of(new Sighting(terminal, previous, live && newest));
    }

    /** Moves the terminal on, unless the position is older than one already seen, and says whether it did. */
    private boolean follow(Tables tables, AlertBook book, Terminal terminal, Position position) {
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

    /** Looks for what has not happened. It reads the store and not the bus, so a backlog there makes nobody overdue. */
    public void check(List<Health> parts) {
        Instant now = clock.instant();
        Map<Serial, Position> newest = store.read(tables -> tables.positions().newest(Set.of(Source.LIVE), false));
        List<Silence> fleet = store.read(tables -> tables.terminals().all()).stream()
                .map(terminal -> new Silence(terminal, newest.get(terminal.serial()), settings, now))
                .toList();
        Set<String> held = store.write(tables -> checkLinks(tables, new LinkRules(parts, settings, now), fleet));
        Map<String, List<AlertRow>> open = store.read(tables -> tables.alerts().open(null)).stream()
                .collect(Collectors.groupingBy(row -> row.subject));
        Map<Serial, Instant> polled = store
                .read(tables ->
                        tables.commands().unansweredPolls(now.minus(Duration.ofDays(1)), now.minus(settings.poll())))
                .stream()
                .collect(Collectors.toMap(
                        poll -> poll.terminal, poll -> requireNonNull(poll.sent), (first, next) -> next));
        for (Silence silence : fleet) {
            Serial serial = silence.terminal().serial();
            boolean blameless = held.contains(silence.terminal().carrier())
                    || silence.terminal().status() != Terminal.Status.ACTIVE;
            checkTerminal(silence, open.getOrDefault(serial.digits(), List.of()), blameless, polled.get(serial));
        }
        store.read(tables -> tables.alerts().open(null)).forEach(actions::pollIfOverdue);
    }

    /** Returns the carriers whose terminals are not to be blamed for now. */
    private Set<String> checkLinks(Tables tables, LinkRules links, List<Silence> fleet) {
        Outages outages = new Outages(tables, settings, links.now());
        outages.checked();
        Map<String, List<Silence>> byCarrier = fleet.stream()
                .collect(Collectors.groupingBy(silence -> silence.terminal().carrier()));
        byCarrier.forEach((carrier, all) -> {
            List<Silence> active = all.stream()
                    .filter(silence -> silence.terminal().status() == Terminal.Status.ACTIVE)
                    .toList();
            AlertBook book = new AlertBook(tables, carrier, links.now());
            (active.isEmpty() ? Optional.<LinkRules.Trouble>empty() : links.troubleOf(carrier, active))
                    .ifPresentOrElse(
                            trouble -> {
                                outages.down(carrier, trouble.since());
                                book.open(new AlertBook.Finding(
                                        LINK_DOWN,
                                        "",
                                        links.now(),
                                        Alert.Severity.ALARM,
                                        trouble.sentence() + " Its terminals' silence is not held against them."));
                            },
                            () -> book.close(LINK_DOWN));
        });
        return byCarrier.keySet().stream().filter(outages::holds).collect(Collectors.toSet());
    }

    /** Writes only where something would change, since most terminals most of the time are as they were. */
    private void checkTerminal(Silence silence, List<AlertRow> open, boolean blameless, @Nullable Instant polled) {
        Predicate<String> isOpen = type -> open.stream().anyMatch(row -> row.type.equals(type));
        boolean unanswered = polled != null && !silence.wasHeardSince(polled);
        boolean news = (silence.isOverdue() && !isOpen.test(Silence.OVERDUE))
                || (silence.isSilent() && !isOpen.test(Silence.SILENT))
                || (unanswered && !isOpen.test(Silence.UNANSWERED));
        if (open.stream().noneMatch(silence::ends) && (blameless || !news)) {
            return;
        }
        store.change(tables -> {
            AlertBook book = new AlertBook(tables, silence.terminal().serial().digits(), silence.now());
            if (silence.terminal().status() == Terminal.Status.SUSPENDED) {
                book.setAside(Silence.TYPES);
            }
            book.close(silence::ends);
            if (!blameless) {
                silence.raise(tables, book, zones);
            }
            if (!blameless && polled != null && unanswered) {
                book.open(new AlertBook.Finding(
                        Silence.UNANSWERED,
                        "",
                        polled,
                        Alert.Severity.WARNING,
                        "No report since it was polled at " + polled.truncatedTo(ChronoUnit.SECONDS) + "."));
            }
        });
    }
}
