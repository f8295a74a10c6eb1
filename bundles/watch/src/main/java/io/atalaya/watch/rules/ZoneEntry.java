package io.atalaya.watch.rules;

import io.atalaya.api.evidence.Position;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.watch.alerts.Finding;
import java.util.List;
import java.util.Set;

/** The vessel has come into a zone. The alert lasts while it is inside. */
final class ZoneEntry implements TrackRule {
    @Override
    public String type() {
        return "zone-entry";
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.WHOLE_VESSEL, Trait.ENDS_AT_ONCE, Trait.NEEDS_BEGINNING);
    }

    @Override
    public boolean reads(Position fix, Track track) {
        return Fixes.hasPlace(fix);
    }

    @Override
    public List<Finding> faultsAt(Position fix, Track track) {
        return track.inForceAt(fix).stream()
                .map(zone -> new Finding(
                        zone.name(),
                        Alert.Severity.NOTICE,
                        () -> Sentence.keyed("alert.zone-entry")
                                .with("zone", zone.name())
                                .with("time", Fixes.when(fix))))
                .toList();
    }

    /** A zone that is drawn round a vessel, or comes into force there, is no crossing. */
    @Override
    public boolean begins(Position previous, Position fix, String zone, Track track) {
        return !track.isInside(previous, zone, fix) || track.isInsideInForce(previous, zone, previous);
    }

    @Override
    public boolean canRefute(Position fix, String zone, Track track) {
        return track.isInside(fix, zone, fix);
    }
}
