package io.atalaya.watch.rules;

import io.atalaya.api.evidence.Position;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.watch.alerts.Finding;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/** The vessel is fishing inside a closed zone. */
final class ClosedZoneFishing implements TrackRule {
    @Override
    public String type() {
        return "closed-zone-fishing";
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.WHOLE_VESSEL, Trait.ENDS_AT_ONCE, Trait.MAY_PAUSE);
    }

    @Override
    public Duration lookBack(WatchSettings settings) {
        return SpeedInference.SUSTAINED;
    }

    /** A fix inside that does not say whether the vessel is fishing neither starts an episode nor ends one. */
    @Override
    public boolean reads(Position fix, Track track) {
        return Fixes.hasPlace(fix)
                && (fix.report().fix().fishing() != null
                        || track.closuresAt(fix).isEmpty());
    }

    @Override
    public List<Finding> faultsAt(Position fix, Track track) {
        if (!Fixes.saysFishing(fix)) {
            return List.of();
        }
        return track.closuresAt(fix).stream()
                .filter(closure -> isBelieved(fix, new SpeedInference(this, track, closure)))
                .map(closure -> closure.finding(
                        Alert.Severity.ALARM,
                        () -> Sentence.keyed("alert.closed-zone-fishing").with("time", Fixes.when(fix))))
                .toList();
    }

    /** A vessel that works on with its button off has not stopped. */
    @Override
    public Duration pauseAt(Position fix, String zone, Track track) {
        return track.closureAt(fix, zone)
                .flatMap(closure -> new SpeedInference(this, track, closure).workAt(fix))
                .map(work -> LONGEST_PAUSE)
                .orElse(Duration.ZERO);
    }

    @Override
    public boolean canRefute(Position fix, String zone, Track track) {
        return track.isInside(fix, zone, fix);
    }

    /** Crews leave the button pressed when they tie up, so in a port the speeds must bear it out. */
    private static boolean isBelieved(Position fix, SpeedInference speeds) {
        return speeds.track().isInPort(fix) ? speeds.workAt(fix).isPresent() : !speeds.leavesPortWithButtonOn(fix);
    }
}
