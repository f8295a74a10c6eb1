package io.atalaya.watch;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Batches;
import io.atalaya.api.Source;
import io.atalaya.api.command.Commands;
import io.atalaya.api.evidence.Correction;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.health.GatewayClock;
import io.atalaya.api.health.RepeatedError;
import io.atalaya.api.health.Tally;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.register.Models;
import io.atalaya.api.register.RegisterChange;
import io.atalaya.store.LastHeard;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import io.atalaya.watch.alerts.AlertBook;
import io.atalaya.watch.alerts.OpenAlerts;
import io.atalaya.watch.rules.CarrierRule;
import io.atalaya.watch.rules.Fixes;
import io.atalaya.watch.rules.FleetFacts;
import io.atalaya.watch.rules.FrozenFixes;
import io.atalaya.watch.rules.Holds;
import io.atalaya.watch.rules.Rules;
import io.atalaya.watch.rules.SightingRule;
import io.atalaya.watch.rules.TerminalRule;
import io.atalaya.watch.rules.TerminalState;
import io.atalaya.watch.rules.Track;
import io.atalaya.watch.rules.TrackReads;
import io.atalaya.watch.rules.WatchSettings;
import io.atalaya.watch.table.AlertTable;
import io.atalaya.watch.table.StoredAlert;
import io.atalaya.watch.table.WatchTable;
import io.atalaya.watch.table.WatchTable.Cursor;
import io.atalaya.watch.table.WatchTable.LinkState;
import io.atalaya.zones.StoredZones;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Judges each position as it comes off the bus, and now and then the whole fleet. Its verdicts follow from the store alone, and it goes by the carriers' time where ours is known to differ. */
final class Watch {
    /** Frames wait while these are judged. */
    static final int FIXES_TO_A_WRITE = 50;

    private static final int CORRECTIONS_AT_A_TIME = 100;
    private static final int REGISTER_CHANGES_AT_A_TIME = 1000;
    private static final int OLDER_ALERTS_AT_A_TIME = 200;

    private final Store store;
    private final StoredZones zones;
    private final WatchSettings settings;
    private final CarrierChecks checks;
    private final Models models;
    private final Tally tally;
    private final Clock clock;
    private final Actions actions;
    private final JudgedTerminals judged;
    private final FrozenFixes frozenFixes = new FrozenFixes();
    private final PartJudge parts = new PartJudge();
    private final RepeatedError correcting = new RepeatedError(Watch.class);
    private boolean olderAlertsEnded;

    /** Some of what the alerts have yet to follow. */
    private record Changes(
            List<Correction> corrections, NavigableMap<Long, RegisterChange> ofRegister, boolean ofZones) {
        static Changes read(Tables tables, long zoneChanges) {
            WatchTable watch = WatchTable.of(tables);
            return new Changes(
                    tables.corrections().after(watch.followed(Cursor.CORRECTION), CORRECTIONS_AT_A_TIME),
                    tables.history().changesAfter(watch.followed(Cursor.REGISTER_CHANGE), REGISTER_CHANGES_AT_A_TIME),
                    watch.followed(Cursor.ZONE_CHANGE) != zoneChanges);
        }

        boolean any() {
            return !corrections.isEmpty() || !ofRegister.isEmpty() || ofZones;
        }
    }

    Watch(
            Store store,
            StoredZones zones,
            Commands commands,
            Models models,
            CarrierChecks checks,
            WatchSettings settings,
            JudgedTerminals judged,
            Tally tally,
            Clock clock) {
        this.store = store;
        this.zones = zones;
        this.checks = checks;

        this.models = models;
        this.settings = settings;
        this.tally = tally;
        this.clock = clock;
        this.judged = judged;
        actions = new Actions(store, commands, settings, zones, tally, clock);
    }

    /** Takes positions, which may be late or repeats. */
    void see(List<Position> positions) {
        // A position that brings a CFR comes with its correction.
        followCorrections();
        Instant now = GatewayClock.carriersTime(clock);

        List<Position> changing = new ArrayList<>();
        List<Runnable> commands = new ArrayList<>();
        boolean holdsChange = store.read(tables -> {
            Holds holds = holds(tables, now);
            Map<String, List<Position>> tracks = byTrack(positions, tables);
            TrackReads reads = new TrackReads(tables, tracks);
            OpenAlerts open = new OpenAlerts(tables)
                    .readSubjects(tracks.keySet())
                    .readTerminals(TrackReads.terminalsOf(positions));
            tracks.forEach((name, fixes) -> {
                Track track = track(name, reads, holds, now);
                // After a restore the bus may hold positions of a terminal that the register lacks.
                List<Position> known = fixes.stream()
                        .filter(fix ->
                                fix.terminal() == null || track.terminalOf(fix).isPresent())
                        .toList();
                count("unregistered", fixes.size() - known.size());
                if (AlertBook.dryRun(open, now, book -> judge(known, track, book))) {
                    changing.addAll(known);
                }
                known.stream().filter(Fixes::isSound).forEach(fix -> commands.add(commandsFor(fix, track)));
            });
            return !holds.putOffBy(positions, tables).isEmpty();
        });
        if (holdsChange) {
            store.change(
                    tables -> holds(tables, now).putOffBy(positions, tables).forEach(WatchTable.of(tables)::put));
        }
        for (List<Position> some : Batches.of(changing, FIXES_TO_A_WRITE)) {
            store.change(tables -> {
                Holds holds = holds(tables, now);
                Map<String, List<Position>> tracks = byTrack(some, tables);
                TrackReads reads = new TrackReads(tables, tracks);
                tracks.forEach(
                        (name, fixes) -> judge(fixes, track(name, reads, holds, now), AlertBook.writing(tables, now)));
            });
        }
        commands.forEach(Runnable::run);
    }

    /** Judges again the period of each correction that is new, and each vessel, interval or zone that has changed. A failure holds back no report, and shows in {@link #trouble}. */
    synchronized void followCorrections() {
        try {
            zones.refresh();
            long zoneChanges = zones.changeCount();
            Function<Tables, Changes> changes = tables -> Changes.read(tables, zoneChanges);
            for (Changes next = store.read(changes); next.any(); next = store.read(changes)) {
                if (!next.corrections().isEmpty()) {
                    follow(next.corrections());
                } else if (!next.ofRegister().isEmpty()) {
                    follow(next.ofRegister());
                } else {
                    reopenAlertsOfRestoredZones();
                    setFollowed(Cursor.ZONE_CHANGE, zoneChanges);
                }
            }
            correcting.ended();
        } catch (RuntimeException e) {
            correcting.failed("The alerts cannot follow a correction", e);
        }
    }

    private void follow(List<Correction> corrections) {
        frozenFixes.forgetAll();
        List<CorrectionJudge> judges = corrections.stream()
                .map(correction -> new CorrectionJudge(correction, periodJudge(correction.id()), zones))
                .toList();
        // Two corrections may bring one vessel its positions, and their alerts must be there before it is judged.
        judges.forEach(CorrectionJudge::releaseAlerts);
        for (CorrectionJudge judge : judges) {
            judge.judgePeriod();
            setFollowed(Cursor.CORRECTION, judge.correction().id());
        }
    }

    private void follow(NavigableMap<Long, RegisterChange> ofRegister) {
        PeriodJudge period = periodJudge(null);
        ofRegister.values().stream()
                .filter(change -> change.kind() == RegisterChange.Kind.TERMINAL
                        && change.field().equals("interval"))
                .forEach(change -> new IntervalChangeJudge(change, period).judge());
        ofRegister.values().stream()
                .filter(change -> change.kind() == RegisterChange.Kind.VESSEL)
                .map(RegisterChange::subject)
                .distinct()
                .forEach(cfr -> new VesselChangeJudge(cfr, period, zones).judge());
        setFollowed(Cursor.REGISTER_CHANGE, ofRegister.lastKey());
    }

    private void reopenAlertsOfRestoredZones() {
        PeriodJudge period = periodJudge(null);
        period.changeEach(
                store.read(tables -> AlertTable.of(tables).closedByAZoneChange()),
                (stored, book) -> new ZoneChangeJudge(zones, book)
                        .reopenIfUndone(stored, track(stored.subject(), book.tables(), book.now())));
    }

    private void setFollowed(Cursor cursor, long last) {
        store.change(tables -> WatchTable.of(tables).setFollowed(cursor, last));
    }

    Optional<Sentence> trouble() {
        return correcting
                .sentence()
                .map(cause -> Sentence.keyed("watch.cannot-follow").with("cause", cause));
    }

    private PeriodJudge periodJudge(@Nullable Long correction) {
        Instant now = GatewayClock.carriersTime(clock);
        return new PeriodJudge(store, (name, tables) -> track(name, tables, now), settings, now, correction);
    }

    /** Finds when the causes of a few of an older release's alerts ended. Where the track cannot tell, it was when they closed. */
    void endOlderAlerts() {
        if (olderAlertsEnded) {
            return;
        }
        Instant now = GatewayClock.carriersTime(clock);
        Map<Long, Instant> ends = store.read(tables -> AlertTable.of(tables).withoutEnd(OLDER_ALERTS_AT_A_TIME).stream()
                .collect(Collectors.toMap(
                        stored -> stored.alert().id(),
                        stored -> Rules.ofTrack(stored)
                                .flatMap(rule ->
                                        new FaultEpisodes(rule, track(stored.subject(), tables, now)).endOf(stored))
                                .map(FaultEpisodes.End::time)
                                .orElse(requireNonNull(stored.alert().closed())))));
        olderAlertsEnded = ends.isEmpty();
        if (!ends.isEmpty()) {
            store.change(tables -> ends.forEach(AlertTable.of(tables)::fillInEnd));
        }
    }

    private Track track(String name, Tables tables, Instant now) {
        return track(name, new TrackReads(tables, Map.of()), holds(tables, now), now);
    }

    private Track track(String name, TrackReads reads, Holds holds, Instant now) {
        return new Track(name, reads, settings, zones, holds, frozenFixes, now);
    }

    private Holds holds(Tables tables, Instant now) {
        return new Holds(tables, settings, now).withClockInDoubt(doubtsItsClock());
    }

    /** Checks the fleet for what has not happened, and returns the holds that are in force. */
    List<FleetCheck.Withheld> check(List<LinkState> links) {
        followCorrections();
        boolean clockInDoubt =
                doubtsItsClock() || links.stream().anyMatch(part -> part.name().equals(Holds.CLOCK) && part.down());
        return new FleetCheck(store, zones, settings, rules(), carrierRules(), judged, GatewayClock.carriersTime(clock))
                .run(links, clockInDoubt, parts, actions);
    }

    boolean doubtsItsClock() {
        return GatewayClock.of(clock).doubt().isPresent();
    }

    /** Takes positions as they stand after the corrections, which may have overtaken them on the bus. */
    static Map<String, List<Position>> byTrack(List<Position> positions, Tables tables) {
        return tables.positions().corrected(positions).stream()
                .collect(Collectors.groupingBy(tables.positions()::trackOf, LinkedHashMap::new, Collectors.toList()));
    }

    private void judge(List<Position> fixes, Track track, AlertBook book) {
        // Or a report that comes before the next check would pass for the end of the offence.
        book.open(track.name()).forEach(new ZoneChangeJudge(zones, book)::judge);
        // A dry run records no end, so each further fix would follow the same episode again.
        fixes.stream().takeWhile(fix -> !book.hasItsAnswer()).forEach(fix -> TrackJudge.judge(fix, track, book));
        fixes.stream()
                .filter(fix -> Fixes.isLive(fix) || fix.report().source() == Source.MANUAL)
                .flatMap(fix -> track.terminalOf(fix).stream())
                .distinct()
                .forEach(terminal -> judgeState(terminal, book));
    }

    private void judgeState(LastHeard terminal, AlertBook book) {
        List<StoredAlert> open = book.open(terminal.serial());
        TerminalState state =
                new TerminalState(terminal, open, FleetFacts.NONE, book.tables(), zones, settings, book.now());
        TerminalJudge judge = new TerminalJudge(state, book);
        Stream.concat(rules().stream(), carrierRules().stream()).forEach(judge::judgeAfterAReport);
    }

    /** Returns what is to be done outside any transaction, since a command takes one of its own. */
    private Runnable commandsFor(Position fix, Track track) {
        LastHeard terminal = track.terminalOf(fix).orElseThrow();
        Optional<Position> previous = settings.healGaps()
                ? track.soundBefore(fix).findFirst().filter(before -> track.isOverdueBetween(before, fix))
                : Optional.empty();
        boolean newest = terminal.placed() != null
                && !fix.effectiveTime().isBefore(terminal.placed().time());
        return () -> {
            previous.ifPresent(before -> actions.heal(terminal, before, fix));
            if (newest) {
                actions.suitInterval(terminal, fix);
            }
        };
    }

    private List<TerminalRule> rules() {
        return Stream.concat(
                        Rules.OF_TERMINALS.stream(),
                        checks.ofSightings.stream().map(check -> new SightingRule(check, tally)))
                .toList();
    }

    private List<TerminalRule> carrierRules() {
        return checks.ofTerminals.stream()
                .<TerminalRule>map(check -> new CarrierRule(check, models, tally))
                .toList();
    }

    private void count(String counter, int amount) {
        if (amount > 0) {
            tally.count(counter, amount);
        }
    }
}
