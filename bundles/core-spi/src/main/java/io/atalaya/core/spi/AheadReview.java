package io.atalaya.core.spi;

import io.atalaya.api.evidence.Position;

/**
 * Releases before 1.2 stored a sound fix as {@code ahead} when the gateway's own clock was slow. The row is sealed and stays as it is,
 * but its frame still has the carrier's time.
 */
public interface AheadReview {
    /** Returns the position as sound if it is {@code ahead} and agrees with its carrier's time, and otherwise as it is. */
    Position review(Position stored);
}
