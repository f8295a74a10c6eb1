package io.atalaya.watch.rules;

import io.atalaya.api.evidence.Position;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.watch.VesselFacts;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.ZoneVersion;
import io.atalaya.store.LastHeard;
import io.atalaya.store.Tables;
import io.atalaya.store.TrackWindow;
import io.atalaya.watch.alerts.Finding;
import io.atalaya.watch.table.CheckedPeriod;
import io.atalaya.watch.table.StoredAlert;
import io.atalaya.zones.StoredZones;
import io.atalaya.zones.ZoneView;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One vessel's positions in the order in which they were taken, read from the store as far as the rules walk, with what
 * the rules need to know around them: the register and the zones of each fix's own time. For one transaction.
 */
public final class Track {
    private static final Comparator<Position> ORDER = Comparator.comparing(Position::effectiveTime)
            .thenComparing(Position::carried)
            .thenComparingLong(Position::frame)
            .thenComparing(Position::id);

    /** More than a terminal's whole memory. A search that goes further finds nothing. */
    private static final int LONGEST_WALK = 30_000;

    private static final int FIRST_PAGE = 3;
    private static final int LARGEST_PAGE = 500;

    private final String name;
    private final TrackReads reads;
    private final Tables tables;
    private final WatchSettings settings;
    private final StoredZones zones;
    private final Holds holds;
    private final Instant now;
    private final FrozenFixes frozenFixes;
    private final Map<UUID, Optional<Position>> previous = new HashMap<>();
    private final Map<UUID, Optional<Position>> next = new HashMap<>();
    private final Map<Instant, Optional<Position>> lastUntil = new HashMap<>();

    private final Map<UUID, List<ZoneVersion>> zonesAt = new HashMap<>();
    private final Map<UUID, List<ZoneInForce>> closuresAt = new HashMap<>();
    private final Map<UUID, VesselFacts> vesselAt = new HashMap<>();
    private final Map<TrackRule, Map<UUID, List<Finding>>> faults = new HashMap<>();
    private @Nullable CheckedPeriod supposed;

    /** {@code name} is the vessel's CFR or, for positions that have none, their reporter. */
    public Track(
            String name,
            TrackReads reads,
            WatchSettings settings,
            StoredZones zones,
            Holds holds,
            FrozenFixes frozenFixes,
            Instant now) {
        this.now = now;
        this.frozenFixes = frozenFixes;
        this.name = name;
        this.reads = reads;
        tables = reads.tables();
        this.settings = settings;
        this.zones = zones;
        this.holds = holds;
        reads.window(name).ifPresent(this::link);
    }

    private void link(TrackWindow window) {
        List<Position> positions = window.positions().stream().sorted(ORDER).toList();
        for (int i = 1; i < positions.size(); i++) {
            next.put(positions.get(i - 1).id(), Optional.of(positions.get(i)));
            previous.put(positions.get(i).id(), Optional.of(positions.get(i - 1)));
        }
        if (positions.get(0).effectiveTime().equals(window.trackBegins())) {
            previous.put(positions.get(0).id(), Optional.empty());
        }
        if (window.reachesTheEnd()) {
            next.put(positions.get(positions.size() - 1).id(), Optional.empty());
        }
    }

    public String name() {
        return name;
    }

    /** Judges as if one more closure had been checked against the stored tracks. Call it before anything else. */
    public Track supposing(CheckedPeriod period) {
        supposed = period;
        return this;
    }

    /** Streams the positions before a fix, nearest first. */
    public Stream<Position> before(Position fix) {
        return walk(fix, true);
    }

    /** Streams the positions after a fix, nearest first. */
    public Stream<Position> after(Position fix) {
        return walk(fix, false);
    }

    /** Streams the positions of a moment and those before it, nearest first. */
    public Stream<Position> until(Instant time) {
        return lastUntil
                .computeIfAbsent(time, this::findLastUntil)
                .map(last -> Stream.concat(Stream.of(last), before(last)))
                .orElseGet(Stream::empty);
    }

    /** The store gives the positions of one moment in no order. */
    private Optional<Position> findLastUntil(Instant time) {
        return tables.positions().track(name, time, true, 1).stream()
                .findFirst()
                .map(one -> after(one)
                        .takeWhile(other -> !other.effectiveTime().isAfter(time))
                        .reduce(one, (earlier, later) -> later));
    }

    /** Streams the same terminal's live fixes with a place and a believable time before a fix, nearest first. */
    public Stream<Position> soundBefore(Position fix) {
        return before(fix).filter(other -> Fixes.isSound(other) && Fixes.sameTerminal(fix, other));
    }

    /** Finds the position that caused an alert, which bears its time. */
    public Optional<Position> causeOf(StoredAlert alert) {
        return tables.positions().track(name, alert.alert().opened(), false, LARGEST_PAGE / 10).stream()
                .filter(fix -> fix.id().toString().equals(alert.cause()))
                .findFirst();
    }

    /** Returns nothing for a foreign vessel's fix, or one whose terminal the register lacks. */
    public Optional<LastHeard> terminalOf(Position fix) {
        return Optional.ofNullable(fix.terminal()).flatMap(reads::terminal);
    }

    public WatchSettings settings() {
        return settings;
    }

    /** As {@link TrackRule#faultsAt}, worked out once. */
    public List<Finding> faultsAt(TrackRule rule, Position fix) {
        return faults.computeIfAbsent(rule, none -> new HashMap<>())
                .computeIfAbsent(fix.id(), none -> rule.faultsAt(fix, this));
    }

    /** Says whether an earlier fix's terminal would be overdue by the time of a fix, by its intervals of both times. */
    public boolean isOverdueBetween(Position earlier, Position fix) {
        return Stream.of(earlier, fix)
                .map(end -> terminalAt(earlier, end.effectiveTime())
                        .map(then -> settings.untilOverdue(then.interval()))
                        .orElse(settings.silent()))
                .allMatch(allowed -> Fixes.timeBetween(earlier, fix).compareTo(allowed) > 0);
    }

    /** Says whether a fix's terminal was on this vessel at a moment. */
    public boolean wasAboard(Position fix, Instant time) {
        return terminalAt(fix, time).filter(then -> name.equals(then.cfr())).isPresent();
    }

    /** Says whether the vessel may have had another terminal at a fix.  For a fresh one, today's record is enough. */
    public boolean mayHaveShared(Position fix) {
        return terminalOf(fix)
                .filter(today -> today.sharesVessel()
                        || !Objects.equals(today.cfr(), fix.cfr())
                        || (fix.effectiveTime().plus(settings.late()).isBefore(now) && reads.hasLostATerminal(name)))
                .isPresent();
    }

    private Optional<Terminal> terminalAt(Position fix, Instant time) {
        return Optional.ofNullable(fix.terminal())
                .flatMap(serial -> tables.history().terminalAt(serial, time));
    }

    /** Says whether a later fix was stored no sooner than this one, so that whoever judges it sees both. */
    public boolean wasStoredAfter(Position later, Position fix) {
        return later.frame() == fix.frame()
                || (later.frame() > fix.frame() && !reads.frame(fix.frame()).replayed());
    }

    boolean reachesBackTo(Instant time) {
        return reads.window(name)
                .map(window -> !window.trackBegins().isAfter(time))
                .orElseGet(() -> !tables.positions().track(name, time, true, 1).isEmpty());
    }

    FrozenFixes frozenFixes() {
        return frozenFixes;
    }

    /** Returns the zones as they stood for a fix. */
    ZoneView zonesOf(Position fix) {
        return zones.asOf(fix);
    }

    /** Returns the zones that a fix was in, and whose rules concerned the vessel then. Ports are none of them. */
    List<ZoneInForce> inForceAt(Position fix) {
        return inForce(zonesAt(fix), fix)
                .filter(zone -> zone.version().label().kind() != Zone.Kind.PORT)
                .toList();
    }

    /** Keeps those of some zones whose rules concerned the vessel at a fix. */
    Stream<ZoneInForce> inForce(List<ZoneVersion> versions, Position fix) {
        return ZoneInForce.among(versions, fix.effectiveTime(), () -> vesselAt(fix));
    }

    /** As {@link #inForceAt}, of closed zones, with those that were entered later and then checked against the fix's time. */
    List<ZoneInForce> closuresAt(Position fix) {
        return closuresAt.computeIfAbsent(fix.id(), none -> {
            Map<String, ZoneVersion> byName = new TreeMap<>();
            zonesAt(fix).forEach(zone -> byName.put(zone.name(), zone));
            Stream.concat(reads.checkedPeriods().stream(), Stream.ofNullable(supposed))
                    .forEach(period -> period.closureAt(Fixes.place(fix), fix.effectiveTime(), zones)
                            .ifPresent(zone -> byName.put(zone.name(), zone)));
            return inForce(List.copyOf(byName.values()), fix)
                    .filter(ZoneInForce::isClosed)
                    .toList();
        });
    }

    Optional<ZoneInForce> closureAt(Position fix, String zone) {
        return closuresAt(fix).stream()
                .filter(closure -> closure.name().equals(zone))
                .findFirst();
    }

    boolean isInPort(Position fix) {
        return zonesAt(fix).stream().anyMatch(zone -> zone.label().kind() == Zone.Kind.PORT);
    }

    /** Says whether a fix was inside a zone, in force or not, by the shape that this had for another fix. */
    boolean isInside(Position fix, String zone, Position asOf) {
        return zonesAt(fix, asOf).stream().anyMatch(version -> version.name().equals(zone));
    }

    /** As {@link #isInside}, if the zone also concerned the vessel at that other fix. */
    boolean isInsideInForce(Position fix, String zone, Position asOf) {
        return inForce(zonesAt(fix, asOf), asOf).anyMatch(found -> found.name().equals(zone));
    }

    VesselFacts vesselAt(Position fix) {
        return vesselAt.computeIfAbsent(
                fix.id(), none -> ZoneInForce.vessel(tables, fix.cfr(), fix.foreign(), fix.effectiveTime()));
    }

    private List<ZoneVersion> zonesAt(Position fix) {
        return zonesAt.computeIfAbsent(fix.id(), none -> zonesOf(fix).versionsAt(Fixes.place(fix)));
    }

    private List<ZoneVersion> zonesAt(Position fix, Position asOf) {
        return fix.equals(asOf) ? zonesAt(fix) : zonesOf(asOf).versionsAt(Fixes.place(fix));
    }

    Map<String, Object> headerOf(Position fix) {
        return reads.frame(fix.frame()).header();
    }

    boolean waitedForOurOutage(Position fix) {
        return holds.explainsDelay(fix, tables);
    }

    private Stream<Position> walk(Position from, boolean backwards) {
        // Stream.iterate asks for each step only when it is needed.
        return Stream.iterate(step(from, backwards), Optional::isPresent, last -> step(last.orElseThrow(), backwards))
                .limit(LONGEST_WALK)
                .map(Optional::orElseThrow);
    }

    private Optional<Position> step(Position from, boolean backwards) {
        Map<UUID, Optional<Position>> links = backwards ? previous : next;
        // Most rules look no further than the next fix. A walk that goes on reads ever more at once.
        for (int size = Math.min(FIRST_PAGE + links.size(), LARGEST_PAGE); !links.containsKey(from.id()); size *= 2) {
            readPage(from, backwards, size);
        }
        return links.get(from.id());
    }

    /**
     * Links a page both ways, since a walk forwards looks back at each step. A full page may have only some of the positions of its last
     * moment, so those are left to the next.
     */
    private void readPage(Position from, boolean backwards, int size) {
        List<Position> rows = tables.positions().track(name, from.effectiveTime(), backwards, size);
        Comparator<Position> order = backwards ? ORDER.reversed() : ORDER;
        Map<UUID, Optional<Position>> links = backwards ? previous : next;
        Map<UUID, Optional<Position>> linksBack = backwards ? next : previous;
        Instant cut = rows.size() < size ? null : rows.get(size - 1).effectiveTime();
        // After a restore the bus may hold a fix that the store lacks, and no link may lead to that.
        Optional<Position> stored =
                rows.stream().filter(row -> row.id().equals(from.id())).findFirst();
        UUID last = from.id();
        for (Position position : rows.stream()
                .filter(row ->
                        order.compare(row, from) > 0 && !row.effectiveTime().equals(cut))
                .sorted(order)
                .toList()) {
            links.put(last, Optional.of(position));
            if (stored.isPresent()) {
                linksBack.put(position.id(), stored);
            }
            last = position.id();
            stored = Optional.of(position);
        }
        if (cut == null) {
            links.put(last, Optional.empty());
        }
    }
}
