package io.atalaya.watch.rules;

import io.atalaya.api.evidence.Position;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.watch.alerts.Finding;
import java.util.List;
import java.util.Set;

/** Two fixes lie further apart than a vessel can sail. */
final class ImpossibleSpeed implements TrackRule {
    @Override
    public String type() {
        return "impossible-speed";
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.COMPARES_FIXES);
    }

    @Override
    public boolean reads(Position fix, Track track) {
        return Fixes.isLiveOrForeign(fix) && Fixes.hasPlace(fix) && fix.hasBelievableTime();
    }

    @Override
    public List<Finding> faultsAt(Position fix, Track track) {
        // After a power-down the same leg is moved-while-off.
        return track.before(fix)
                .filter(other -> reads(other, track) && Fixes.sameTerminal(fix, other))
                .limit(1)
                .filter(last -> !Fixes.isPowerDown(last)
                        && Fixes.metresBetween(last, fix) > track.settings().metresBetween(last, fix))
                .map(last -> new Finding(
                        Alert.Severity.ALARM,
                        () -> Sentence.keyed("alert.impossible-speed")
                                .with("km", Math.round(Fixes.metresBetween(last, fix) / 1000))
                                .with("from", Fixes.when(last))
                                .with("to", Fixes.when(fix))
                                .with("knots", track.settings().maxKnots())))
                .toList();
    }
}
