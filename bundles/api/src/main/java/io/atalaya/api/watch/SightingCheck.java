package io.atalaya.api.watch;

import io.atalaya.api.Fix;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.register.Vessel;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A rule of the watch that holds one source's sightings of a vessel against its terminal. Register it as an OSGi service, and keep
 * it pure. The watch asks it at each check of the fleet, and closes its alerts when it is gone.
 */
public interface SightingCheck {

    /**
     * What is known of one terminal's vessel.
     *
     * @param latest the newest sighting
     * @param nearest the sighting nearest in time to {@code fix}
     * @param fix the terminal's last place on this vessel, if it has given one
     * @param darkSince when the terminal was switched off or became overdue, if it is either and no other aboard is heard
     * @param inPort whether {@code latest} is in a port
     * @param maxKnots the most that the watch believes of a vessel
     * @param recent the last few sightings, {@code latest} first
     * @param isInPort as {@code inPort}, for any of them
     */
    record Situation(
            Sighting latest,
            Sighting nearest,
            @Nullable Fix fix,
            @Nullable Instant darkSince,
            boolean inPort,
            int maxKnots,
            List<Sighting> recent,
            Predicate<Sighting> isInPort) {
        /** For a vessel that has one recent sighting. */
        public Situation(
                Sighting latest,
                Sighting nearest,
                @Nullable Fix fix,
                @Nullable Instant darkSince,
                boolean inPort,
                int maxKnots) {
            this(latest, nearest, fix, darkSince, inPort, maxKnots, List.of(latest), seen -> inPort);
        }
    }

    String source();

    String type();

    Alert.Severity severity();

    /** Says in a sentence what is wrong, if anything is. The alert stays open for as long as this does. */
    Optional<String> check(Situation situation);

    /** As {@link #check}, by key, which is what the watch asks. Override it to be worded in every language. */
    default Optional<Sentence> sentence(Situation situation) {
        return check(situation).map(Sentence::of);
    }

    /** Says why it no longer finds what it did, now that a sighting or a report has come. */
    default ClosedBecause whyEnded(Situation situation) {
        return ClosedBecause.CAUSE_ENDED;
    }

    /** Says whether a sighting is of the vessel as the register has it now. Those that are not play no part in any check of the source. */
    default boolean isOf(Sighting sighting, Vessel vessel) {
        return true;
    }
}
