package io.atalaya.watch.rules;

import io.atalaya.api.evidence.Position;
import io.atalaya.api.watch.Alert;
import io.atalaya.watch.alerts.Finding;
import java.time.Duration;
import java.util.List;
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
        if (!isUnderWay(fix)) {
            return List.of();
        }
        return track.soundBefore(fix)
                .takeWhile(
                        earlier -> isUnderWay(earlier) && Fixes.place(earlier).equals(Fixes.place(fix)))
                .skip(LEAST_FIXES - 2)
                .filter(earlier -> Fixes.timeBetween(earlier, fix)
                                .compareTo(track.settings().frozen())
                        >= 0)
                .limit(1)
                .map(first -> new Finding(
                        Alert.Severity.ALARM,
                        () -> "Every fix %s is at %s, though it reports %s knots."
                                .formatted(
                                        Fixes.span(first, fix),
                                        Fixes.place(fix),
                                        fix.report().fix().speed())))
                .toList();
    }

    private static boolean isUnderWay(Position fix) {
        Double speed = fix.report().fix().speed();
        return speed != null && speed >= UNDER_WAY_KNOTS;
    }
}
