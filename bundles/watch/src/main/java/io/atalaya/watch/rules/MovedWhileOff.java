package io.atalaya.watch.rules;

import io.atalaya.api.evidence.Position;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.watch.alerts.Finding;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The first fix after power returns is far from the last. */
final class MovedWhileOff implements TrackRule {
    @Override
    public String type() {
        return "moved-while-off";
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.EACH_FIX, Trait.COMPARES_FIXES);
    }

    @Override
    public boolean reads(Position fix, Track track) {
        return Fixes.isLive(fix);
    }

    @Override
    public List<Finding> faultsAt(Position fix, Track track) {
        return lastPlaceBeforePowerDown(fix, track).stream()
                .filter(last ->
                        Fixes.metresBetween(last, fix) > track.settings().movedMetres())
                .map(last -> new Finding(
                        Alert.Severity.ALARM,
                        () -> Sentence.keyed("alert.moved-while-off")
                                .with("metres", Math.round(Fixes.metresBetween(last, fix)))
                                .with("from", Fixes.when(last))
                                .with("to", Fixes.when(fix))))
                .toList();
    }

    /** The power may have gone with no fix. The place before then stands for it only if the vessel lay still there. */
    static Optional<Position> lastPlaceBeforePowerDown(Position fix, Track track) {
        if (!Fixes.isSound(fix)) {
            return Optional.empty();
        }
        return track.soundBefore(fix)
                .findFirst()
                .filter(last -> Fixes.isPowerDown(last)
                        || (Fixes.isStopped(last)
                                && track.before(fix)
                                        .takeWhile(between -> !between.equals(last))
                                        .anyMatch(between -> Fixes.isLive(between)
                                                && Fixes.sameTerminal(fix, between)
                                                && Fixes.isPowerDown(between))));
    }
}
