package io.atalaya.watch.rules;

import io.atalaya.api.evidence.Position;
import io.atalaya.watch.alerts.Finding;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/**
 * A rule about a vessel's fixes. It sees them in the order in which they were taken, and so gives the same verdicts however
 * they arrived. Fixes in a row that have the same fault are one episode, with one alert, dated by the first.
 */
public interface TrackRule {
    /** The most that {@link #pauseAt} may return. */
    Duration LONGEST_PAUSE = Duration.ofHours(3);

    /** How a rule differs from the usual. */
    enum Trait {
        /** It takes all of a vessel's terminals together, and not each by itself. */
        WHOLE_VESSEL,
        /** Each faulty fix is an alert of its own, and no part of an episode. */
        EACH_FIX,
        /** It compares fixes, so one that arrives late can undo a finding. */
        COMPARES_FIXES,
        /** Its alert closes with the next sound report, and need not wait for one taken after the alert was raised. */
        ENDS_AT_ONCE,
        /** An episode may go on over fixes that are free of the fault; see {@link TrackRule#pauseAt}. */
        MAY_PAUSE,
        /** An episode counts only if its beginning was seen. */
        NEEDS_BEGINNING,
        /** Its fault lasts until the next fix. */
        UNTIL_NEXT_FIX,
        /** It goes by what is known only when a fix arrives, and so cannot judge a period again. */
        JUDGED_ONCE
    }

    String type();

    default Set<Trait> traits() {
        return Set.of();
    }

    /** Says whether a fix counts for this rule. Those that do not are as if they were not there. */
    boolean reads(Position fix, Track track);

    /** Returns what is wrong at a fix that this rule reads. It may look at earlier fixes, and never at later ones. */
    List<Finding> faultsAt(Position fix, Track track);

    /** For a rule that needs a beginning, says whether the step to a faulty fix from the one before it is one. */
    default boolean begins(Position previous, Position fix, String scope, Track track) {
        return true;
    }

    /**
     * For a fix that is free of the fault, returns how long a run of such fixes that includes it must last, from its first to its last, to
     * end an episode. With anything above zero, one fix alone ends none.
     */
    default Duration pauseAt(Position fix, String scope, Track track) {
        return Duration.ZERO;
    }

    /** Says whether an alert was mistaken if its fix does not show the fault. Otherwise what it rested on may be lost, as a zone's shape. */
    default boolean canRefute(Position fix, String scope, Track track) {
        return traits().contains(Trait.COMPARES_FIXES);
    }

    /** Returns how much further back than the two fixes before {@link #faultsAt} may look. */
    default Duration lookBack(WatchSettings settings) {
        return Duration.ZERO;
    }
}
