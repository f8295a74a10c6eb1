package io.atalaya.watch.rules;

import io.atalaya.api.evidence.Position;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.watch.alerts.Finding;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The straight line between two fixes runs through a zone that holds neither, and was closed to the vessel at the time of both. */
final class ZoneTransit implements TrackRule {
    @Override
    public String type() {
        return "zone-transit";
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.WHOLE_VESSEL, Trait.EACH_FIX, Trait.COMPARES_FIXES);
    }

    @Override
    public boolean reads(Position fix, Track track) {
        return Fixes.hasPlace(fix);
    }

    @Override
    public List<Finding> faultsAt(Position fix, Track track) {
        return track.before(fix)
                .filter(Fixes::hasPlace)
                .limit(1)
                .filter(last -> isALeg(last, fix, track.settings()))
                .flatMap(last -> crossed(last, fix, fix, track)
                        .filter(zone -> crossed(last, fix, last, track)
                                .map(ZoneInForce::name)
                                .anyMatch(zone.name()::equals))
                        .map(zone -> zone.finding(
                                Alert.Severity.NOTICE,
                                () -> Sentence.keyed("alert.zone-transit")
                                        .with("from", Fixes.when(last))
                                        .with("to", Fixes.when(fix)))))
                .toList();
    }

    private static Stream<ZoneInForce> crossed(Position last, Position fix, Position asOf, Track track) {
        return track.inForce(track.zonesOf(asOf).closuresBetween(Fixes.place(last), Fixes.place(fix)), asOf);
    }

    /** After a long silence the line says nothing of the course, and between two terminals that disagree it is none. */
    private static boolean isALeg(Position last, Position fix, WatchSettings settings) {
        return Fixes.timeBetween(last, fix).compareTo(settings.silent()) <= 0
                && (Fixes.sameTerminal(last, fix)
                        || Fixes.metresBetween(last, fix) <= settings.metresBetween(last, fix));
    }
}
