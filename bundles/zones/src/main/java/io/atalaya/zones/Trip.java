package io.atalaya.zones;

import io.atalaya.api.Place;
import io.atalaya.api.evidence.Evidence;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.Slice;
import io.atalaya.api.watch.ZoneLabel;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * When a vessel last left port. For one that is in port, that is the start of the trip that it came in from.
 *
 * @param from null if it has given no place
 * @param port null if none of its positions that were looked at was in one before it went to sea
 */
public record Trip(@Nullable Instant from, @Nullable String port) {
    private static final int PAGE = 500;

    /** About three months of reports. A longer trip is shown from there. */
    private static final int MOST_PAGES = 20;

    /** Finds the latest trip in a vessel's or a terminal's track. */
    public static Trip latest(Selection track, Evidence evidence, Function<Position, Optional<ZoneLabel>> portAt) {
        Instant earliest = null;
        boolean atSea = false;
        String cursor = null;
        for (int pages = 0; pages == 0 || (cursor != null && pages < MOST_PAGES); pages++) {
            Slice<Position> page = evidence.positions(track, new Slice.Range(cursor, PAGE, true));
            for (Position position : page.items()) {
                Place place = position.report().fix().place();
                if (position.hasBelievableTime() && place != null) {
                    Optional<ZoneLabel> port = portAt.apply(position);
                    if (port.isPresent() && atSea) {
                        return new Trip(position.effectiveTime(), port.get().name());
                    }
                    atSea |= port.isEmpty();
                    earliest = position.effectiveTime();
                }
            }
            cursor = page.next();
        }
        return new Trip(earliest, null);
    }

    public Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("from", Objects.toString(from, null));
        fields.put("port", port);
        return fields;
    }
}
