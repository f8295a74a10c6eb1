package io.atalaya.watch.rules;

import io.atalaya.api.evidence.Position;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.ZoneLabel;
import io.atalaya.watch.alerts.Finding;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The vessel is fishing inside a closed zone. */
final class ClosedZoneFishing implements TrackRule {
    @Override
    public String type() {
        return "closed-zone-fishing";
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.WHOLE_VESSEL, Trait.ENDS_AT_ONCE);
    }

    /** A fix inside that does not say whether the vessel is fishing neither starts an episode nor ends one. */
    @Override
    public boolean reads(Position fix, Track track) {
        return Fixes.hasPlace(fix)
                && (fix.report().fix().fishing() != null
                        || zones(fix, track, Zone.Kind.CLOSED).isEmpty());
    }

    @Override
    public List<Finding> faultsAt(Position fix, Track track) {
        // Crews leave the button pressed when they tie up.
        if (!Objects.equals(fix.report().fix().fishing(), true)
                || (Fixes.isStopped(fix) && !zones(fix, track, Zone.Kind.PORT).isEmpty())) {
            return List.of();
        }
        return zones(fix, track, Zone.Kind.CLOSED).stream()
                .map(zone -> new Finding(
                        zone.name(),
                        Alert.Severity.ALARM,
                        () -> Sentence.keyed("alert.closed-zone-fishing")
                                .with("zone", zone.name())
                                .with("time", Fixes.when(fix))))
                .toList();
    }

    private static List<ZoneLabel> zones(Position fix, Track track, Zone.Kind kind) {
        return track.zonesAt(fix).stream().filter(zone -> zone.kind() == kind).toList();
    }
}
