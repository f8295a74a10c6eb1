package io.atalaya.store;

import io.atalaya.api.evidence.Selection;
import io.atalaya.api.watch.Sighting;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rows behind {@link Sightings}. */
public interface SightingTable {

    void add(Sighting sighting);

    /** Returns a vessel's first sighting from a moment on or, backwards, its last up to it. */
    Optional<Sighting> next(String source, String cfr, Instant time, boolean backwards);

    Listing<Sighting> all(@Nullable String source, Selection selection);

    /** Removes a few, and returns how many. */
    int removeBefore(String source, Instant cutoff);
}
