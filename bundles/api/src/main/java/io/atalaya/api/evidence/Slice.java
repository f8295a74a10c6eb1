package io.atalaya.api.evidence;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Page. A stretch of a long listing.
 *
 * @param next the cursor that continues after these items, or null at the end
 */
public record Slice<T>(List<T> items, @Nullable String next) {
    public Slice {
        items = List.copyOf(items);
    }

    /**
     * Which stretch is wanted.
     *
     * @param cursor a slice's {@link Slice#next}, or null for the start
     */
    public record Range(@Nullable String cursor, int size, boolean newestFirst) {}
}
