package io.atalaya.watch;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Serial;
import io.atalaya.api.health.Health;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.Zones;
import io.atalaya.store.Store;
import io.atalaya.store.StoredAlert;
import io.atalaya.store.Tables;
import io.atalaya.watch.AlertBook.Finding;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One look at the whole fleet, for what has not happened. It reads the store, so a backlog on the bus makes nobody overdue. */
record RollCall(Store store, Zones zones, Actions actions, WatchSettings settings, Instant now) {
    private static final String LINK_DOWN = "link-down";
    /** Terminals to a transaction, so that no frame waits long behind one and no reader holds up a checkpoint. */
    private static final int PAGE = 250;

    void take(List<Health> parts) {
        List<List<Silence>> pages = readFleet();
        Set<String> held = checkLinks(new LinkRules(parts, settings, now), pages);
        Map<Serial, Instant> polled = store
                .read(tables ->
                        tables.commands().unansweredPolls(now.minus(Duration.ofDays(1)), now.minus(settings.poll())))
                .stream()
                .collect(Collectors.toMap(
                        poll -> poll.command().terminal(),
                        poll -> requireNonNull(poll.step().sent()),
                        (first, next) -> next));
        for (List<Silence> page : pages) {
            checkTerminals(page, held, polled);
            if (settings.pollOverdue()) {
                store.read(tables -> openAlerts(tables, page)).forEach(stored -> actions.pollIfOverdue(stored.alert()));
            }
        }
    }

    private List<List<Silence>> readFleet() {
        Function<String, List<Silence>> after =
                serial -> store.read(tables -> tables.positions().lastHeard(serial, PAGE)).stream()
                        .map(heard -> new Silence(heard, settings, now))
                        .toList();
        return Stream.iterate(
                        after.apply(""),
                        page -> !page.isEmpty(),
                        page -> after.apply(last(page).digits()))
                .toList();
    }

    /** Returns the carriers whose terminals are not to be blamed for now. */
    private Set<String> checkLinks(LinkRules links, List<List<Silence>> pages) {
        Map<String, Optional<LinkRules.Trouble>> troubles = new HashMap<>();
        pages.stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(
                        silence -> silence.heard().schedule().carrier(),
                        Collectors.filtering(Silence::isActive, Collectors.toList())))
                .forEach((carrier, active) ->
                        troubles.put(carrier, active.isEmpty() ? Optional.empty() : links.troubleOf(carrier, active)));
        return store.write(tables -> {
            Outages outages = new Outages(tables, settings, now);
            outages.checked();
            troubles.forEach((carrier, trouble) -> {
                AlertBook book = new AlertBook(tables, carrier, now);
                if (trouble.isEmpty()) {
                    book.close(LINK_DOWN);
                } else {
                    outages.down(carrier, trouble.get().since());
                    book.open(new Finding(
                            LINK_DOWN,
                            "",
                            now,
                            Alert.Severity.ALARM,
                            trouble.get().sentence() + " Its terminals' silence is not held against them."));
                }
            });
            return troubles.keySet().stream().filter(outages::holds).collect(Collectors.toSet());
        });
    }

    /** Writes only where something would change, since most terminals most of the time are as they were. */
    private void checkTerminals(List<Silence> page, Set<String> held, Map<Serial, Instant> polled) {
        Map<String, List<StoredAlert>> open = store.read(tables -> openAlerts(tables, page)).stream()
                .collect(Collectors.groupingBy(row -> row.subject()));
        List<Serial> changing = page.stream()
                .filter(silence -> {
                    List<StoredAlert> alerts =
                            open.getOrDefault(silence.terminal().digits(), List.of());
                    return alerts.stream().anyMatch(silence::ends)
                            || (isToBlame(silence, held) && silence.hasNews(alerts, polled.get(silence.terminal())));
                })
                .map(Silence::terminal)
                .toList();
        if (!changing.isEmpty()) {
            store.change(tables -> changing.forEach(terminal -> update(tables, terminal, held, polled.get(terminal))));
        }
    }

    private void update(Tables tables, Serial terminal, Set<String> held, @Nullable Instant polled) {
        // It may have reported since the fleet was read.
        Silence silence = new Silence(tables.positions().lastHeard(terminal), settings, now);
        AlertBook book = new AlertBook(tables, terminal.digits(), now);
        if (silence.heard().schedule().status() == Terminal.Status.SUSPENDED) {
            book.setAside(Silence.TYPES);
        }
        book.close(silence::ends);
        if (isToBlame(silence, held)) {
            silence.raise(tables, book, zones, polled);
        }
    }

    private static boolean isToBlame(Silence silence, Set<String> held) {
        return silence.isActive() && !held.contains(silence.heard().schedule().carrier());
    }

    /** Returns those about silence, and all of a retired terminal's. */
    private static List<StoredAlert> openAlerts(Tables tables, List<Silence> page) {
        return Stream.concat(
                        tables.alerts().open(Silence.TYPES, page.get(0).terminal(), last(page)).stream(),
                        page.stream()
                                .filter(silence -> silence.heard().schedule().status() == Terminal.Status.RETIRED)
                                .flatMap(silence ->
                                        tables.alerts().open(silence.terminal().digits()).stream()))
                .toList();
    }

    private static Serial last(List<Silence> page) {
        return page.get(page.size() - 1).terminal();
    }
}
