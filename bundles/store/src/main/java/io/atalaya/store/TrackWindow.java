package io.atalaya.store;

import io.atalaya.api.evidence.Position;
import java.time.Instant;
import java.util.List;

/**
 * A stretch of a track around one moment, with nothing left out: it reaches two positions back and one on, where the track has them.
 *
 * @param positions in no set order
 * @param trackBegins the time of the whole track's first position
 * @param reachesTheEnd whether the track has nothing after that moment
 */
public record TrackWindow(List<Position> positions, Instant trackBegins, boolean reachesTheEnd) {}
