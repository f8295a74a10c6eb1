package io.atalaya.zones.file;

import io.atalaya.api.RefusedException;

/** What the default heap holds, beside an import that replaces it all. */
public final class ZoneLimits {
    static final int MAX_ZONES = 10_000;
    private static final int MAX_VERTICES = 2_000_000;

    private ZoneLimits() {}

    public static void require(int zones, long vertices) {
        if (zones > MAX_ZONES || vertices > MAX_VERTICES) {
            throw new RefusedException(
                    "That would pass the limit of %d zones, or of %d vertices in them all; simplify them, or remove some."
                            .formatted(MAX_ZONES, MAX_VERTICES));
        }
    }
}
