package io.atalaya.watch;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Batches;
import io.atalaya.api.Serial;
import io.atalaya.api.watch.ClosedBecause;
import io.atalaya.store.LastHeard;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import io.atalaya.store.sql.Statements;
import io.atalaya.watch.alerts.AlertBook;
import io.atalaya.watch.alerts.OpenAlerts;
import io.atalaya.watch.rules.FleetFacts;
import io.atalaya.watch.rules.Holds;
import io.atalaya.watch.rules.Rules;
import io.atalaya.watch.rules.TerminalRule;
import io.atalaya.watch.rules.TerminalState;
import io.atalaya.watch.rules.WatchSettings;
import io.atalaya.watch.table.AlertTable;
import io.atalaya.watch.table.StoredAlert;
import io.atalaya.watch.table.WatchTable.Hold;
import io.atalaya.watch.table.WatchTable.LinkState;
import io.atalaya.zones.StoredZones;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One check of the whole fleet, for what has not happened. It reads the store, so a backlog on the bus makes nobody overdue. */
final class FleetCheck {
    /** Frames wait while these have their alerts changed. */
    private static final int TERMINALS_TO_A_WRITE = 50;

    private final Store store;
    private final StoredZones zones;
    private final WatchSettings settings;
    private final List<TerminalRule> rules;
    private final List<TerminalRule> carrierRules;
    private final Instant now;
    private final JudgedTerminals judged;
    private final Map<Serial, String> withheld = new HashMap<>();

    /** Some terminals, and those of them whose alerts would change if nothing were held. */
    private record Page(List<Serial> terminals, List<Serial> changing) {}

    /** A hold in force, and how many terminals would have an alert without it. */
    record Withheld(Hold hold, long terminals) {}

    FleetCheck(
            Store store,
            StoredZones zones,
            WatchSettings settings,
            List<TerminalRule> rules,
            List<TerminalRule> carrierRules,
            JudgedTerminals judged,
            Instant now) {
        this.judged = judged;
        this.store = store;
        this.zones = zones;
        this.settings = settings;
        this.rules = rules;
        this.carrierRules = carrierRules;
        this.now = now;
    }

    List<Withheld> run(List<LinkState> links, boolean clockInDoubt, PartJudge parts, Actions actions) {
        FleetFacts facts = store.read(tables -> FleetFacts.read(tables, settings, now));
        List<Object> judgedBy = List.of(settings, rules, zones.changeCount());
        List<Serial> due = store.read(tables -> judged.toJudge(tables, facts, judgedBy, now));
        // The holds follow from the whole fleet, which is too large to keep. So those that may change are read twice.
        List<Page> pages = new ArrayList<>();
        // Each page is a read of its own, so that no reader holds up a checkpoint.
        for (List<Serial> some : Batches.of(due, Statements.MOST_VALUES)) {
            pages.add(store.read(tables -> survey(some, facts, tables)));
        }
        Holds holds = checkLinks(links, clockInDoubt, parts);
        for (Page page : pages) {
            checkTerminals(page.changing(), facts, holds);
            if (settings.pollOverdue()) {
                store.read(tables -> AlertTable.of(tables).openOfTerminals(page.terminals()))
                        .forEach(stored -> actions.pollIfOverdue(stored.alert()));
            }
        }
        closeAlertsOfForeignVesselsThatHaveGone();
        AlertBook.writeIfChanged(store, now, null, this::followZonesForForeignVessels);
        return holds.inForce().stream()
                .map(hold -> new Withheld(
                        hold,
                        withheld.values().stream().filter(hold.name()::equals).count()))
                .toList();
    }

    private Page survey(List<Serial> page, FleetFacts facts, Tables tables) {
        OpenAlerts open = new OpenAlerts(tables).readTerminals(page);
        Map<Serial, LastHeard> heard = tables.positions().lastHeard(page);
        List<Serial> changing = new ArrayList<>();
        for (Serial serial : page) {
            TerminalState state = state(requireNonNull(heard.get(serial)), open.of(serial), facts, tables);
            boolean changes = facts.unrequested().containsKey(serial)
                    || AlertBook.dryRun(tables, now, book -> check(state, () -> false, book));
            if (changes) {
                changing.add(serial);
            }
            judged.put(
                    state.last(),
                    changes || !state.open().isEmpty() ? now : state.horizon().until(),
                    settings,
                    now);
        }
        return new Page(page, changing);
    }

    private TerminalState state(LastHeard terminal, List<StoredAlert> open, FleetFacts facts, Tables tables) {
        return new TerminalState(terminal, open, facts, tables, zones, settings, now);
    }

    private Holds checkLinks(List<LinkState> links, boolean clockInDoubt, PartJudge parts) {
        LinkJudge judge = new LinkJudge(settings, now);
        judged.traffic().forEach((carrier, fleet) -> judge.examine(carrier, fleet, links));
        Consumer<AlertBook> partAlerts = parts.examine(judge.otherParts(links));
        return store.write(tables -> {
            partAlerts.accept(AlertBook.writing(tables, now));
            Holds holds = new Holds(tables, settings, now).withClockInDoubt(clockInDoubt);
            judge.updateAlerts(AlertBook.writing(tables, now));
            holds.checked(tables, judge.down());
            return holds;
        });
    }

    private void checkTerminals(List<Serial> surveyed, FleetFacts facts, Holds holds) {
        List<Serial> changing = surveyed.isEmpty() || holds.inForce().isEmpty()
                ? surveyed
                : store.read(tables -> surveyed.stream()
                        .filter(serial -> facts.unrequested().containsKey(serial)
                                || AlertBook.dryRun(tables, now, book -> check(serial, facts, holds, book)))
                        .toList());
        for (List<Serial> some : Batches.of(changing, TERMINALS_TO_A_WRITE)) {
            store.change(tables -> some.forEach(serial -> {
                check(serial, facts, holds, AlertBook.writing(tables, now));
                facts.unrequested().getOrDefault(serial, List.of()).forEach(tables.unrequested()::remove);
            }));
        }
    }

    /** Reads the terminal again, since it may have reported meanwhile. */
    private void check(Serial serial, FleetFacts facts, Holds holds, AlertBook book) {
        TerminalState state = state(
                book.tables().positions().lastHeard(serial).orElseThrow(), book.open(serial), facts, book.tables());
        BooleanSupplier held = () -> {
            Optional<Hold> hold = holds.of(state.last(), book.tables());
            hold.ifPresent(found -> withheld.put(serial, found.name()));
            return hold.isPresent();
        };
        check(state, held, book);
    }

    private void check(TerminalState state, BooleanSupplier held, AlertBook book) {
        TerminalJudge judge = new TerminalJudge(state, book);
        // A carrier's rule opens its alert with a report. Here it can only close, as after an edit of the register.
        List<TerminalRule> asked = state.open().isEmpty()
                ? rules
                : Stream.concat(
                                rules.stream(),
                                carrierRules.stream()
                                        .filter(rule -> !state.open(rule.type()).isEmpty()))
                        .toList();
        asked.forEach(rule -> judge.judge(rule, held));
        judge.closeLeftovers(asked);
    }

    private void followZonesForForeignVessels(AlertBook book) {
        AlertTable.of(book.tables()).openWithoutTerminal().forEach(new ZoneChangeJudge(zones, book)::judge);
    }

    /** Another centre stops reporting a vessel when it leaves our waters, so no report ends its alerts. */
    private void closeAlertsOfForeignVesselsThatHaveGone() {
        Instant gone = now.minus(settings.silent());
        List<Long> ended = store.read(tables -> AlertTable.of(tables).openWithoutTerminal().stream()
                .filter(stored -> Rules.isOfATrack(stored)
                        && stored.alert().raised().isBefore(gone)
                        && tables.positions()
                                .track(stored.subject(), gone, false, 1)
                                .isEmpty())
                .map(stored -> stored.alert().id())
                .toList());
        if (!ended.isEmpty()) {
            store.change(tables -> ended.forEach(id -> AlertTable.of(tables)
                    .find(id)
                    .filter(stored -> stored.alert().closed() == null)
                    .ifPresent(
                            stored -> AlertBook.writing(tables, now).closeAtLastFix(stored, ClosedBecause.TIMED_OUT))));
        }
    }
}
