package io.atalaya.watch.rules;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Place;
import io.atalaya.api.watch.ClosedBecause;
import io.atalaya.api.watch.SightingCheck;
import io.atalaya.api.watch.ZoneLabel;
import io.atalaya.store.LastHeard;
import io.atalaya.store.Tables;
import io.atalaya.watch.table.SightingTable;
import io.atalaya.watch.table.StoredAlert;
import io.atalaya.zones.StoredZones;
import io.atalaya.zones.ZoneView;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * One terminal at one moment, as the rules about its state see it.
 *
 * @param open every open alert that names it
 * @param situations what each source's sightings say of it, kept here so that all of that source's checks share one reading
 * @param horizon follows from what the rules ask. One that goes by {@link #isPast} alone is not asked again until its answer may change
 */
public record TerminalState(
        LastHeard last,
        List<StoredAlert> open,
        FleetFacts facts,
        Tables tables,
        StoredZones zones,
        WatchSettings settings,
        Instant now,
        Map<String, Optional<SightingCheck.Situation>> situations,
        Horizon horizon) {
    public TerminalState(
            LastHeard last,
            List<StoredAlert> open,
            FleetFacts facts,
            Tables tables,
            StoredZones zones,
            WatchSettings settings,
            Instant now) {
        this(last, open, facts, tables, zones, settings, now, new HashMap<>(), new Horizon());
    }

    /** A rule that reads the tables may find something new at any check. */
    @Override
    public Tables tables() {
        horizon.limitTo(now);
        return tables;
    }

    /** So may one that works with the time itself. */
    @Override
    public Instant now() {
        horizon.limitTo(now);
        return now;
    }

    /** Returns its vessel, if any source has sighted that. A first sighting has the terminal judged again, so none is no reason to. */
    Optional<String> sightedVessel() {
        return Optional.ofNullable(last.cfr()).filter(SightingTable.of(tables)::hasAny);
    }

    public List<StoredAlert> open(String type) {
        return open.isEmpty()
                ? open
                : open.stream()
                        .filter(stored -> stored.alert().type().equals(type))
                        .toList();
    }

    /** Says whether an alert is about the vessel that carries it now. */
    public boolean isAboard(StoredAlert alert) {
        return Objects.equals(alert.alert().cfr(), last.cfr());
    }

    /** Returns when it last reported or, if it never has, when it was registered. */
    Instant reported() {
        return last.heardStale()
                .or(() -> last.newest().map(LastHeard.Heard::time))
                .orElse(requireNonNullElse(last.first(), now));
    }

    /** Returns when its present vessel was last heard through it. */
    Instant heard() {
        return notBeforeItWasFitted(reported());
    }

    /** A vessel does not answer for what its terminal did on another. */
    Instant notBeforeItWasFitted(Instant time) {
        return last.fitted() != null && last.fitted().isAfter(time) ? last.fitted() : time;
    }

    /** Says whether a report has come that was taken in or after a moment's minute, by a clock that counts in twos. */
    boolean wasHeardSince(Instant time) {
        return last.newest().isPresent()
                && !reported().isBefore(time.truncatedTo(ChronoUnit.MINUTES).minusSeconds(60));
    }

    /** Says why an alert that counts from the terminal's last report is no longer due. */
    ClosedBecause whySilenceEnded(StoredAlert alert) {
        return reported()
                        .isAfter(requireNonNullElse(alert.since(), alert.alert().opened()))
                ? ClosedBecause.REPORTS_RESUMED
                : ClosedBecause.FACTS_CHANGED;
    }

    boolean isSwitchedOff() {
        return open(SwitchedOff.TYPE).stream()
                .anyMatch(off -> isAboard(off)
                        && !off.alert()
                                .opened()
                                .isBefore(
                                        last.newest().map(LastHeard.Heard::time).orElse(now)));
    }

    /** Returns its last place, unless that was on another vessel. */
    Optional<LastHeard.Placed> place() {
        return Optional.ofNullable(last.placed())
                .filter(placed -> placed.cfr() == null || placed.cfr().equals(last.cfr()));
    }

    /** Returns the zones as they stood for its last place. */
    ZoneView zonesOf(LastHeard.Placed placed) {
        return zones.asOf(placed.time(), requireNonNull(last.report()).received());
    }

    /** A port that has been added since excuses a vessel that lies in it, and one that has been removed still does. */
    Optional<ZoneLabel> portAt(Place place, Instant time, Instant received) {
        return zones.asOf(time, received).portAt(place).or(() -> zones.present().portAt(place));
    }

    public boolean isPast(Instant start, Duration allowed) {
        Instant end = start.plus(allowed);
        if (now.isAfter(end)) {
            return true;
        }
        horizon.limitTo(end);
        return false;
    }

    public Duration untilOverdue() {
        return settings.untilOverdue(last);
    }
}
