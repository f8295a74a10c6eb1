package io.atalaya.watch;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Serial;
import io.atalaya.api.register.Terminal;
import io.atalaya.store.LastHeard;
import io.atalaya.store.Store;
import io.atalaya.store.StoredAlert;
import io.atalaya.store.Tables;
import io.atalaya.store.WatchTable.Hold;
import io.atalaya.store.WatchTable.LinkState;
import io.atalaya.watch.alerts.AlertBook;
import io.atalaya.watch.rules.FleetFacts;
import io.atalaya.watch.rules.Holds;
import io.atalaya.watch.rules.Rules;
import io.atalaya.watch.rules.TerminalRule;
import io.atalaya.watch.rules.TerminalState;
import io.atalaya.watch.rules.WatchSettings;
import io.atalaya.zones.StoredZones;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One check of the whole fleet, for what has not happened. It reads the store, so a backlog on the bus makes nobody overdue. */
final class FleetCheck {
    /** Terminals to a transaction, so that no frame waits long behind one and no reader holds up a checkpoint. */
    private static final int PAGE = 250;

    private final Store store;
    private final StoredZones zones;
    private final WatchSettings settings;
    private final List<TerminalRule> rules;
    private final List<TerminalRule> carrierRules;
    private final Instant now;
    private final Map<Serial, String> withheld = new HashMap<>();

    /** A hold in force, and how many terminals would have an alert without it. */
    record Withheld(Hold hold, long terminals) {}

    FleetCheck(
            Store store,
            StoredZones zones,
            WatchSettings settings,
            List<TerminalRule> rules,
            List<TerminalRule> carrierRules,
            Instant now) {
        this.store = store;
        this.zones = zones;
        this.settings = settings;
        this.rules = rules;
        this.carrierRules = carrierRules;
        this.now = now;
    }

    List<Withheld> run(List<LinkState> links, PartJudge parts, Actions actions) {
        List<List<LastHeard>> pages = Stream.iterate(
                        pageAfter(""),
                        page -> !page.isEmpty(),
                        page -> pageAfter(last(page).digits()))
                .toList();
        Holds holds = checkLinks(links, parts, pages);
        FleetFacts facts = store.read(tables -> FleetFacts.read(tables, settings, now));
        for (List<LastHeard> page : pages) {
            checkTerminals(page, facts, holds);
            if (settings.pollOverdue()) {
                store.read(tables -> openAlerts(tables, page)).forEach(stored -> actions.pollIfOverdue(stored.alert()));
            }
        }
        closeAlertsOfForeignVesselsThatHaveGone();
        return holds.inForce().stream()
                .map(hold -> new Withheld(
                        hold,
                        withheld.values().stream().filter(hold.name()::equals).count()))
                .toList();
    }

    private List<LastHeard> pageAfter(String serial) {
        return store.read(tables -> tables.positions().lastHeard(serial, PAGE));
    }

    private Holds checkLinks(List<LinkState> links, PartJudge parts, List<List<LastHeard>> pages) {
        LinkJudge judge = new LinkJudge(settings, now);
        pages.stream()
                .flatMap(List::stream)
                .filter(terminal -> terminal.status() == Terminal.Status.ACTIVE)
                .collect(Collectors.groupingBy(LastHeard::carrier))
                .forEach((carrier, fleet) -> judge.examine(carrier, fleet, links));
        Consumer<AlertBook> partAlerts = parts.examine(judge.otherParts(links));
        return store.write(tables -> {
            partAlerts.accept(AlertBook.writing(tables, now));
            Holds holds = new Holds(tables, settings, now);
            judge.updateAlerts(AlertBook.writing(tables, now));
            holds.checked(tables, judge.down());
            return holds;
        });
    }

    private void checkTerminals(List<LastHeard> page, FleetFacts facts, Holds holds) {
        List<Serial> changing = store.read(tables -> {
            Map<Serial, List<StoredAlert>> open = openAlerts(tables, page).stream()
                    .collect(Collectors.groupingBy(
                            stored -> requireNonNull(stored.alert().terminal())));
            return page.stream()
                    .filter(terminal -> facts.unrequested().containsKey(terminal.serial())
                            || AlertBook.dryRun(
                                    tables,
                                    now,
                                    book -> check(
                                            terminal,
                                            open.getOrDefault(terminal.serial(), List.of()),
                                            facts,
                                            holds,
                                            book)))
                    .map(LastHeard::serial)
                    .toList();
        });
        if (!changing.isEmpty()) {
            // Read again, since a terminal may have reported meanwhile.
            store.change(tables -> changing.forEach(serial -> {
                check(
                        tables.positions().lastHeard(serial).orElseThrow(),
                        tables.alerts().open(serial, serial),
                        facts,
                        holds,
                        AlertBook.writing(tables, now));
                facts.unrequested().getOrDefault(serial, List.of()).forEach(tables.watch()::remove);
            }));
        }
    }

    private void check(LastHeard terminal, List<StoredAlert> open, FleetFacts facts, Holds holds, AlertBook book) {
        TerminalState state = new TerminalState(terminal, open, facts, book.tables(), zones, settings, now);
        TerminalJudge judge = new TerminalJudge(state, book);
        // A carrier's rule opens its alert with a report. Here it can only close, as after an edit of the register.
        List<TerminalRule> asked = open.isEmpty()
                ? rules
                : Stream.concat(
                                rules.stream(),
                                carrierRules.stream()
                                        .filter(rule -> !state.open(rule.type()).isEmpty()))
                        .toList();
        asked.forEach(rule -> judge.judge(rule, () -> {
            Optional<Hold> hold = holds.of(terminal, book.tables());
            hold.ifPresent(found -> withheld.put(terminal.serial(), found.name()));
            return hold.isPresent();
        }));
        judge.closeLeftovers(asked);
    }

    /** Another centre stops reporting a vessel when it leaves our waters, so no report ends its alerts. */
    private void closeAlertsOfForeignVesselsThatHaveGone() {
        Instant gone = now.minus(settings.silent());
        List<Long> ended = store.read(tables -> tables.alerts().openWithoutTerminal().stream()
                .filter(stored -> Rules.isOfATrack(stored)
                        && stored.alert().raised().isBefore(gone)
                        && tables.positions()
                                .track(stored.subject(), gone, false, 1)
                                .isEmpty())
                .map(stored -> stored.alert().id())
                .toList());
        if (!ended.isEmpty()) {
            store.change(tables -> ended.forEach(id -> tables.alerts()
                    .find(id)
                    .filter(stored -> stored.alert().closed() == null)
                    .ifPresent(AlertBook.writing(tables, now)::close)));
        }
    }

    private static List<StoredAlert> openAlerts(Tables tables, List<LastHeard> page) {
        return tables.alerts().open(page.get(0).serial(), last(page));
    }

    private static Serial last(List<LastHeard> page) {
        return page.get(page.size() - 1).serial();
    }
}
