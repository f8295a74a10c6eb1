package io.atalaya.watch.rules;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.evidence.Position;
import io.atalaya.api.health.GatewayClock;
import io.atalaya.store.LastHeard;
import io.atalaya.store.Tables;
import io.atalaya.watch.table.WatchTable;
import io.atalaya.watch.table.WatchTable.Hold;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * When the centre itself could not hear a link, a carrier or anything, so that terminals are not blamed for it. A hold
 * outlasts its outage by {@code backlogMinutes}, and by twice that at most.
 */
public final class Holds {
    /** The name of the hold that follows the gateway's own downtime. */
    public static final String GATEWAY = Hold.GATEWAY;

    /** The name of the hold that lasts while our clock is in doubt, and of the part that says so. */
    public static final String CLOCK = Hold.CLOCK;

    /** A backlog is still coming while reports that are later than this arrive no further apart. */
    private static final Duration LULL = Duration.ofMinutes(2);

    private final WatchSettings settings;
    private final Instant now;
    private final Map<String, Hold> holds = new TreeMap<>();
    private boolean clockInDoubt;

    public Holds(Tables tables, WatchSettings settings, Instant now) {
        this.settings = settings;
        this.now = now;
        Instant lastCheck = WatchTable.of(tables).lastCheck().orElse(Instant.EPOCH);
        WatchTable.of(tables)
                .holds()
                .forEach(hold -> holds.put(
                        hold.name(),
                        lastCheck.isAfter(now.plus(LULL)) ? putBack(hold, Duration.between(now, lastCheck)) : hold));
        holds.replaceAll((name, hold) -> shortened(hold));
        // A long wait since the last check means that the whole gateway was down.
        if (now.isAfter(
                lastCheck.plus(Collections.max(List.of(settings.late(), LULL))).plus(settings.checkEvery()))) {
            holds.put(GATEWAY, hold(GATEWAY, lastCheck, null, now, settings.backlog()));
        }
    }

    /** A running hold follows a lowered {@code backlogMinutes}. What it has excused so far stays excused. */
    private Hold shortened(Hold hold) {
        Hold allowed = hold(hold.name(), hold.began(), hold.downSince(), hold.back(), settings.backlog());
        if (!now.isBefore(hold.ends()) || !hold.latestEnd().isAfter(allowed.latestEnd())) {
            return hold;
        }
        return new Hold(
                hold.name(),
                hold.began(),
                hold.downSince(),
                hold.back(),
                Collections.max(List.of(now, allowed.ends())),
                Collections.max(List.of(now, allowed.latestEnd())));
    }

    /** A hold goes back with the clock, or it would last for as long as the clock was fast. */
    private Hold putBack(Hold hold, Duration by) {
        UnaryOperator<Instant> moved = time -> time.isAfter(now) ? time.minus(by) : time;
        return new Hold(
                hold.name(),
                moved.apply(hold.began()),
                hold.downSince() == null ? null : moved.apply(hold.downSince()),
                moved.apply(hold.back()),
                moved.apply(hold.ends()),
                moved.apply(hold.latestEnd()));
    }

    /** Holds every terminal if our clock is in doubt. No backlog follows that, so the hold ends with the first check that has no doubt. */
    public Holds withClockInDoubt(boolean inDoubt) {
        clockInDoubt = inDoubt;
        if (inDoubt) {
            Instant began =
                    Optional.ofNullable(holds.get(CLOCK)).map(Hold::downSince).orElse(now);
            holds.put(CLOCK, hold(CLOCK, began, began, now.plus(settings.checkEvery()), Duration.ZERO));
        }
        return this;
    }

    /** Records a check, at which these links and carriers were down, each since a moment. */
    public void checked(Tables tables, Map<String, Instant> down) {
        holds.computeIfPresent(
                CLOCK,
                (name, hold) -> clockInDoubt || hold.downSince() == null
                        ? hold
                        : hold(name, hold.began(), null, now, Duration.ZERO));
        holds.replaceAll((name, hold) -> name.equals(CLOCK) || down.containsKey(name)
                ? hold
                : new Hold(name, hold.began(), null, hold.back(), hold.ends(), hold.latestEnd()));
        down.forEach((name, since) -> holds.put(name, down(name, since)));
        holds.values().forEach(WatchTable.of(tables)::put);
        WatchTable.of(tables).setLastCheck(now);
    }

    /** A link that keeps failing for a moment would hold for ever, so after the first time it holds only as long as it was down. */
    private Hold down(String name, Instant since) {
        Optional<Hold> running = Optional.ofNullable(holds.get(name)).filter(last -> now.isBefore(last.ends()));
        Instant began = running.map(Hold::began).orElse(since);
        Instant downSince =
                running.map(last -> requireNonNullElse(last.downSince(), now)).orElse(since);
        Duration backlog = downSince.equals(began)
                ? settings.backlog()
                : Collections.min(List.of(settings.backlog(), Duration.between(downSince, now)));
        // It may be down until the next check.
        return hold(name, began, downSince, now.plus(settings.checkEvery()), backlog);
    }

    private static Hold hold(String name, Instant began, @Nullable Instant downSince, Instant back, Duration backlog) {
        return new Hold(name, began, downSince, back, back.plus(backlog), back.plus(backlog.multipliedBy(2)));
    }

    /** Leaves out a link's hold while its whole carrier's lasts as long. */
    public List<Hold> inForce() {
        return holds.values().stream()
                .filter(hold -> now.isBefore(hold.ends()))
                .filter(hold -> holds.values().stream()
                        .noneMatch(wider -> hold.name().startsWith(wider.name() + "-")
                                && !wider.ends().isBefore(hold.ends())
                                && !wider.name().contains("-")))
                .toList();
    }

    /** Returns the hold that covers a terminal: that of the gateway, its carrier, or the link that last brought it. */
    public Optional<Hold> of(LastHeard terminal, Tables tables) {
        return inForce().stream()
                .filter(hold -> hold.covers(terminal.carrier(), terminal.newestFrame(), tables.frames()))
                .findFirst();
    }

    /** An arrival that lies in the future was dated by a fast clock. */
    boolean explainsDelay(Position report, Tables tables) {
        return clockInDoubt
                || report.received().isAfter(now.plus(GatewayClock.TOLERANCE))
                || holds.values().stream().anyMatch(hold -> waitedFor(hold, report, tables));
    }

    /** Returns the holds that these reports put off, as they would then be. */
    public List<Hold> putOffBy(List<Position> reports, Tables tables) {
        return inForce().stream()
                .filter(hold ->
                        hold.ends().isBefore(hold.latestEnd()) && hold.ends().isBefore(now.plus(LULL)))
                .filter(hold -> reports.stream()
                        .anyMatch(report -> Fixes.isLive(report)
                                && report.received()
                                        .isAfter(report.effectiveTime().plus(settings.late()))
                                && waitedFor(hold, report, tables)))
                .map(hold -> new Hold(
                        hold.name(),
                        hold.began(),
                        hold.downSince(),
                        hold.back(),
                        Collections.min(List.of(now.plus(LULL), hold.latestEnd())),
                        hold.latestEnd()))
                .toList();
    }

    private boolean waitedFor(Hold hold, Position report, Tables tables) {
        // The arrival is the very time that was in doubt.
        Instant came = hold.name().equals(CLOCK) ? report.carried().minus(LULL) : report.received();
        return came.isBefore(hold.ends())
                && !report.effectiveTime().isBefore(hold.began().minus(settings.late()))
                && hold.covers(report.carrier(), report.frame(), tables.frames());
    }
}
