package io.atalaya.watch.rules;

import io.atalaya.api.evidence.ClockVerdict;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.watch.Alert;
import io.atalaya.watch.alerts.Finding;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/** The terminal is heard, and the times that it gives are wrong in one direction. */
record WrongClock(ClockVerdict direction) implements TrackRule {
    static final String AHEAD = "clock-ahead";
    static final String BEHIND = "clock-behind";

    /** Less than this is the ordinary delay of a poor sky. */
    private static final Duration LEAST_LAG = Duration.ofMinutes(30);

    /** Reports that were sent closer together than this may be a queue being emptied. */
    private static final Duration LEAST_PAUSE = Duration.ofMinutes(10);

    private static final Duration JITTER = Duration.ofMinutes(3);

    @Override
    public String type() {
        return direction == ClockVerdict.AHEAD ? AHEAD : BEHIND;
    }

    @Override
    public Set<Trait> traits() {
        return direction == ClockVerdict.BEHIND ? Set.of(Trait.COMPARES_FIXES) : Set.of();
    }

    @Override
    public boolean reads(Position fix, Track track) {
        return Fixes.isLive(fix);
    }

    @Override
    public List<Finding> faultsAt(Position fix, Track track) {
        if (fix.clock() == direction) {
            return finding(fix, "It is kept, but is not current and not forwarded.");
        }
        return direction == ClockVerdict.BEHIND && lagsSteadily(fix, track)
                ? finding(fix, "The report before was as far behind, so its clock may be wrong.")
                : List.of();
    }

    /** One old time can be true. But a backlog catches up, and a clock that is slow or has stopped does not. */
    private static boolean lagsSteadily(Position fix, Track track) {
        return lags(fix)
                && track.before(fix)
                        .filter(earlier -> Fixes.isLive(earlier) && Fixes.sameTerminal(fix, earlier))
                        .findFirst()
                        .filter(earlier -> lags(earlier)
                                && !fix.carried().isBefore(earlier.carried().plus(LEAST_PAUSE))
                                && (lag(fix).minus(lag(earlier)).abs().compareTo(JITTER) <= 0
                                        || fix.effectiveTime().equals(earlier.effectiveTime())))
                        .isPresent();
    }

    private static boolean lags(Position fix) {
        return Fixes.isSentAtOnce(fix) && lag(fix).compareTo(LEAST_LAG) >= 0;
    }

    private static Duration lag(Position fix) {
        return Duration.between(fix.effectiveTime(), fix.carried());
    }

    private static List<Finding> finding(Position fix, String consequence) {
        return List.of(new Finding(
                Alert.Severity.WARNING,
                () -> "A fix dated %s was sent at %s. %s"
                        .formatted(fix.report().fix().time(), Fixes.seconds(fix.carried()), consequence)));
    }
}
