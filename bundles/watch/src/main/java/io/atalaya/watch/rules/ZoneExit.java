package io.atalaya.watch.rules;

import io.atalaya.api.evidence.Position;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.watch.alerts.Finding;
import java.util.List;
import java.util.Set;

/** The first fix outside a zone. */
final class ZoneExit implements TrackRule {
    @Override
    public String type() {
        return "zone-exit";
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
                .flatMap(last -> track.inForceAt(last).stream().filter(zone -> hasLeft(last, fix, zone, track)))
                .map(zone -> new Finding(
                        zone.name(),
                        Alert.Severity.NOTICE,
                        () -> Sentence.keyed("alert.zone-exit")
                                .with("zone", zone.name())
                                .with("time", Fixes.when(fix))))
                .toList();
    }

    /** A zone that is removed, ceases to be in force, or is drawn back from a vessel, is no crossing. */
    private static boolean hasLeft(Position last, Position fix, ZoneInForce zone, Track track) {
        return !track.isInside(fix, zone.name(), fix)
                && track.isInsideInForce(last, zone.name(), fix)
                && wasInsideByItsOwnWord(fix, zone, track);
    }

    /** Two terminals that disagree would otherwise leave the zone with every other report. */
    private static boolean wasInsideByItsOwnWord(Position fix, ZoneInForce zone, Track track) {
        return track.before(fix)
                .filter(own -> Fixes.hasPlace(own) && Fixes.sameTerminal(fix, own))
                .limit(1)
                .allMatch(own -> track.isInside(own, zone.name(), own));
    }
}
