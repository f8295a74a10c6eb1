package io.atalaya.watch;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.ClosedBecause;
import io.atalaya.api.watch.ClosureRules;
import io.atalaya.api.watch.VesselFacts;
import io.atalaya.api.watch.ZoneVersion;
import io.atalaya.watch.alerts.AlertBook;
import io.atalaya.watch.rules.Rules;
import io.atalaya.watch.rules.Track;
import io.atalaya.watch.table.AlertTable;
import io.atalaya.watch.table.StoredAlert;
import io.atalaya.zones.StoredZones;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Brings a vessel's zone alerts into line with the register, after a change of its particulars. Doing so twice changes nothing. */
record VesselChangeJudge(String cfr, PeriodJudge period, StoredZones zones) {
    void judge() {
        Set<String> selective = zones.versions().stream()
                .filter(version -> !version.rules().equals(ClosureRules.NONE))
                .map(ZoneVersion::name)
                .collect(Collectors.toSet());
        if (selective.isEmpty()) {
            return;
        }
        period.change(book -> raiseWhatLasts(selective, book));
        period.changeEach(
                period.store().read(tables -> AlertTable.of(tables).since(cfr, Instant.EPOCH)).stream()
                        .filter(stored -> Rules.isOfATrack(stored) && selective.contains(stored.scope()))
                        .toList(),
                this::review);
    }

    /** Offences that are over are left to a {@link ClosureCheck}, which asks first. */
    private void raiseWhatLasts(Set<String> selective, AlertBook book) {
        Track track = period.tracks().apply(cfr, book.tables());
        Instant recent = book.now().minus(period.settings().silent());
        ZoneChangeJudge.lastPlaced(book.tables(), cfr, book.now())
                .filter(fix -> fix.effectiveTime().isAfter(recent))
                .ifPresent(fix -> Rules.OF_FISHING.forEach(rule -> {
                    FaultEpisodes episodes = new FaultEpisodes(rule, track);
                    selective.stream()
                            .filter(zone -> episodes.shows(fix, zone))
                            .forEach(zone ->
                                    new TrackJudge(rule, track, book).judgeAgain(episodes.startOf(fix, zone), zone));
                }));
    }

    private void review(StoredAlert stored, AlertBook book) {
        Alert alert = stored.alert();
        String zone = stored.scope();
        Track track = period.tracks().apply(cfr, book.tables());
        FaultEpisodes episodes = new FaultEpisodes(Rules.ofTrack(stored).orElseThrow(), track);
        Instant end = requireNonNullElse(alert.ended(), book.now());
        if (isExcused(zone, alert.opened(), alert.opened(), book)
                && episodes.faultyCauseOf(stored).isEmpty()) {
            book.withdraw(stored, Sentence.keyed("alert.never-concerned"));
            // The zone may have come to concern the vessel in the midst of the episode.
            track.causeOf(stored).stream()
                    .flatMap(episodes::after)
                    .takeWhile(fix -> !fix.effectiveTime().isAfter(end))
                    .filter(fix -> episodes.shows(fix, zone))
                    .findFirst()
                    .ifPresent(fix -> new TrackJudge(episodes.rule(), track, book).judgeAgain(fix, zone));
        } else if (alert.closed() == null
                && alert.ended() == null
                && isExcused(zone, book.now(), book.now(), book)
                && !isExcused(zone, book.now(), alert.opened(), book)) {
            book.close(
                    stored,
                    ClosedBecause.FACTS_CHANGED,
                    episodes.endOf(stored).map(FaultEpisodes.End::time).orElse(end));
        }
    }

    /** Says whether a zone was in force at a time, but not for the vessel as it was at another. */
    private boolean isExcused(String zone, Instant time, Instant vesselAsOf, AlertBook book) {
        List<ClosureRules> inForce = Stream.concat(
                        zones.versions(Set.of(zone), time, time).stream(), zones.closureToCheck(zone, time).stream())
                .map(ZoneVersion::rules)
                .filter(rules -> rules.inForceAt(time))
                .toList();
        return !inForce.isEmpty()
                && book.tables()
                        .history()
                        .vesselAt(cfr, vesselAsOf)
                        .map(VesselFacts::of)
                        .filter(vessel -> inForce.stream()
                                .noneMatch(rules -> rules.judge(time, vessel).concerned()))
                        .isPresent();
    }
}
