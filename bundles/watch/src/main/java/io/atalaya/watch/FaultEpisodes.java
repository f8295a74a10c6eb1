package io.atalaya.watch;

import io.atalaya.api.evidence.Position;
import io.atalaya.watch.alerts.Finding;
import io.atalaya.watch.rules.Fixes;
import io.atalaya.watch.rules.Track;
import io.atalaya.watch.rules.TrackRule;
import io.atalaya.watch.rules.TrackRule.Trait;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Where the episodes of one rule's fault, its runs of faulty fixes, start in one track. Nothing here depends on the order of arrival, or on the alerts. */
record FaultEpisodes(TrackRule rule, Track track) {
    /** Whether a fix starts an episode depends on the one before, and a rule may compare that with two more. */
    private static final int FIXES_AFFECTED = 3;

    boolean has(Trait trait) {
        return rule.traits().contains(trait);
    }

    Optional<Finding> faultAt(Position fix, String scope) {
        return rule.faultsAt(fix, track).stream()
                .filter(finding -> finding.scope().equals(scope))
                .findFirst();
    }

    /** Returns the faults at a fix that the fix before did not have. */
    List<Finding> startingAt(Position fix) {
        List<Finding> faults = rule.faultsAt(fix, track);
        if (faults.isEmpty() || has(Trait.EACH_FIX)) {
            return faults;
        }
        // Another centre reports a vessel only once it has come in, so there the first fix is a beginning.
        if (has(Trait.NEEDS_BEGINNING)
                && fix.terminal() != null
                && before(fix).findFirst().isEmpty()) {
            return List.of();
        }
        return faults.stream()
                .filter(finding -> previousInEpisode(fix, finding.scope()).isEmpty())
                .toList();
    }

    Optional<Finding> startingAt(Position fix, String scope) {
        return startingAt(fix).stream()
                .filter(finding -> finding.scope().equals(scope))
                .findFirst();
    }

    /** Returns the first fix of the episode that a faulty fix is in. */
    Position startOf(Position fix, String scope) {
        Position start = fix;
        for (Optional<Position> earlier = previousInEpisode(fix, scope);
                earlier.isPresent();
                earlier = previousInEpisode(start, scope)) {
            start = earlier.get();
        }
        return start;
    }

    /** An episode goes on through either the vessel's last fix or this terminal's, so a second terminal cannot chop it up. */
    Optional<Position> previousInEpisode(Position fix, String scope) {
        Optional<Position> last = before(fix).findFirst();
        return last.filter(earlier -> faultAt(earlier, scope).isPresent())
                .or(() -> last.filter(earlier -> !Fixes.sameTerminal(fix, earlier))
                        .flatMap(others -> before(others)
                                .filter(earlier -> Fixes.sameTerminal(fix, earlier))
                                .findFirst())
                        .filter(own -> faultAt(own, scope).isPresent()))
                .filter(earlier -> !isALongGap(earlier, fix));
    }

    /** A vessel may have left and come back unseen. But one of our own that is laid up in a zone has not entered it again. */
    private boolean isALongGap(Position earlier, Position fix) {
        Duration gap = Fixes.timeBetween(earlier, fix);
        return gap.compareTo(track.settings().silent()) > 0
                && gap.compareTo(track.untilOverdue(fix)) > 0
                && !(has(Trait.NEEDS_BEGINNING) && fix.terminal() != null);
    }

    /** Returns the later fixes at which an episode may start, or no longer start, because of this one. */
    List<Position> affectedBy(Position fix) {
        List<Position> affected = new ArrayList<>();
        Instant reach = null;
        int left = has(Trait.COMPARES_FIXES) ? FIXES_AFFECTED : 1;
        for (Iterator<Position> later = after(fix).iterator(); left > 0 && later.hasNext(); ) {
            Position next = later.next();
            affected.add(next);
            // Counting starts at this terminal's next fix, or once it has long been silent.
            if (reach == null
                    && (Fixes.sameTerminal(fix, next)
                            || next.effectiveTime()
                                    .isAfter(fix.effectiveTime()
                                            .plus(track.settings().silent())))) {
                reach = next.effectiveTime().plus(rule.lookBack(track.settings()));
            }
            if (reach != null
                    && !next.effectiveTime().isBefore(reach)
                    && (Fixes.hasPlace(next) || !has(Trait.COMPARES_FIXES))) {
                left--;
            }
        }
        return affected;
    }

    /** Streams the fixes before this one that the rule reads with it, nearest first. */
    Stream<Position> before(Position fix) {
        return track.before(fix).filter(other -> isReadWith(fix, other));
    }

    Stream<Position> after(Position fix) {
        return track.after(fix).filter(other -> isReadWith(fix, other));
    }

    private boolean isReadWith(Position fix, Position other) {
        return (has(Trait.WHOLE_VESSEL) || Fixes.sameTerminal(fix, other)) && rule.reads(other, track);
    }
}
