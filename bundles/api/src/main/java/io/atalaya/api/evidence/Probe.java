package io.atalaya.api.evidence;

import io.atalaya.api.Serial;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** Format detection. Finds out how a terminal's maker read the order, by trying each of its codec's readings on its stored frames. */
@ProviderType
public interface Probe {
    /** Changes nothing. */
    Result probe(Serial terminal);

    /**
     * What the frames show.
     *
     * @param frames how many were tried
     * @param ranked the readings that give different results, the best first; none reads no frame at all
     * @param doubt why the best must not be applied, and what more is needed; null if it may be
     */
    record Result(
            int frames, List<Reading> ranked, @Nullable String doubt) {}

    /**
     * One reading, and the evidence for it.
     *
     * @param changes the settings in which it differs from the terminal's present ones
     * @param read frames that make sense under it, and carry the terminal's own identifiers
     * @param timely reports whose time is within an hour of the carrier's
     * @param nearEstimate reports whose place is near the carrier's own estimate, out of {@code estimates}
     * @param sailable steps from one fix to the next that a vessel could sail, out of {@code legs}
     */
    record Reading(
            SortedMap<String, String> changes,
            int read,
            int timely,
            int nearEstimate,
            int estimates,
            int sailable,
            int legs) {}
}
