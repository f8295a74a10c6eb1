package io.atalaya.watch.rules;

import io.atalaya.api.evidence.Position;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.watch.alerts.Finding;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Two terminals of one vessel give places that it cannot both have been at. */
final class TerminalsDisagree implements TrackRule {
    /** Beyond this a vessel could have sailed almost anywhere that the two might disagree on. */
    private static final Duration LONGEST_APART = Duration.ofHours(12);

    @Override
    public String type() {
        return "terminals-disagree";
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.WHOLE_VESSEL, Trait.COMPARES_FIXES);
    }

    @Override
    public boolean reads(Position fix, Track track) {
        return Fixes.isSound(fix);
    }

    @Override
    public List<Finding> faultsAt(Position fix, Track track) {
        // Most vessels have one terminal, and looking at the last fix alone costs nothing.
        return soundBefore(fix, track)
                .limit(track.mayHaveShared(fix) ? Long.MAX_VALUE : 1)
                .filter(other -> !Fixes.sameTerminal(fix, other))
                .limit(1)
                .filter(other ->
                        Fixes.metresBetween(other, fix) > track.settings().metresBetween(other, fix))
                .filter(other -> soundBefore(fix, track).limit(1).anyMatch(other::equals)
                        || track.wasAboard(other, fix.effectiveTime()))
                .map(other -> new Finding(
                        Alert.Severity.ALARM,
                        () -> Sentence.keyed("alert.terminals-disagree")
                                .with("terminal", fix.terminal())
                                .with("time", Fixes.when(fix))
                                .with("km", Math.round(Fixes.metresBetween(other, fix) / 1000))
                                .with("other", other.terminal())
                                .with("otherTime", Fixes.when(other))))
                .toList();
    }

    private static Stream<Position> soundBefore(Position fix, Track track) {
        return track.before(fix)
                .takeWhile(other -> Fixes.timeBetween(other, fix).compareTo(LONGEST_APART) <= 0)
                .filter(Fixes::isSound);
    }
}
