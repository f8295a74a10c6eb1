package io.atalaya.api.watch;

import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.Slice;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** The store of {@link Sighting}s. Each call may block. */
@ProviderType
public interface Sightings {

    /** Adds them, less any whose source has one of that vessel and time. They share the writer with frames, so thin them first. */
    void add(List<Sighting> sightings);

    /** Lists by time those of one source or, given null, of all. The selection's terminal and area play no part. */
    Stream<Sighting> list(@Nullable String source, Selection selection);

    void removeBefore(String source, Instant cutoff);

    Slice<Sighting> list(Selection selection, Slice.Range range);
}
