package io.atalaya.watch.rules;

import io.atalaya.api.evidence.Position;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.watch.alerts.Finding;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The place does not change, though the terminal says that the vessel is under way. Its GPS is stuck, or is being fed. */
final class FrozenFix implements TrackRule {
    /** Well above what a GPS shows at a mooring. */
    private static final double UNDER_WAY_KNOTS = 3;

    /** A boat that works one spot may well be at the same place twice. */
    private static final int LEAST_FIXES = 3;

    @Override
    public String type() {
        return "frozen-fix";
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.COMPARES_FIXES);
    }

    @Override
    public Duration lookBack(WatchSettings settings) {
        return settings.frozen();
    }

    @Override
    public boolean reads(Position fix, Track track) {
        return Fixes.isSound(fix);
    }

    @Override
    public List<Finding> faultsAt(Position fix, Track track) {
        FrozenFixes known = track.frozenFixes();
        Optional<Position> previous = track.soundBefore(fix).findFirst();
        if (!isUnderWay(fix) || previous.filter(last -> isStuckWith(fix, last)).isEmpty()) {
            known.forgetTerminalOf(fix);
            return List.of();
        }
        if (!known.contains(fix)
                && !known.contains(previous.orElseThrow())
                && frozenSince(fix, track).isEmpty()) {
            return List.of();
        }
        known.add(fix);
        return List.of(new Finding(
                Alert.Severity.ALARM,
                () -> Sentence.keyed("alert.frozen-fix")
                        .with(
                                "from",
                                Fixes.when(frozenSince(fix, track)
                                        .or(() -> previous)
                                        .orElseThrow()))
                        .with("to", Fixes.when(fix))
                        .with("place", Fixes.place(fix))
                        .with("knots", fix.report().fix().speed())));
    }

    /** Returns the fix from which on it has been stuck for long enough. */
    private static Optional<Position> frozenSince(Position fix, Track track) {
        Duration longEnough = track.settings().frozen();
        return !track.reachesBackTo(fix.effectiveTime().minus(longEnough))
                ? Optional.empty()
                : track.soundBefore(fix)
                        .takeWhile(earlier -> isStuckWith(fix, earlier))
                        .skip(LEAST_FIXES - 2)
                        .filter(earlier -> Fixes.timeBetween(earlier, fix).compareTo(longEnough) >= 0)
                        .findFirst();
    }

    private static boolean isStuckWith(Position fix, Position earlier) {
        return isUnderWay(earlier) && Fixes.place(earlier).equals(Fixes.place(fix));
    }

    private static boolean isUnderWay(Position fix) {
        Double speed = fix.report().fix().speed();
        return speed != null && speed >= UNDER_WAY_KNOTS;
    }
}
