package io.atalaya.api.watch;

import io.atalaya.api.Place;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Third-party position, as from AIS. Where a source that proves nothing, such as a public broadcast, says that a vessel was. It is kept apart from the evidence: it
 * ends no silence, and is neither published nor forwarded.
 *
 * @param identity the source's own name for the vessel
 */
public record Sighting(
        String source,
        String cfr,
        String identity,
        Instant time,
        Instant received,
        Place place,
        @Nullable Double speed,
        @Nullable Double course,
        @Nullable Boolean fishing) {

    /** Returns it under a position's field names. */
    public Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("cfr", cfr);
        fields.put("identity", identity);
        fields.put("time", time.toString());
        fields.put("received", received.toString());
        fields.put("lat", place.lat());
        fields.put("lon", place.lon());
        fields.put("speed", speed);
        fields.put("course", course);
        fields.put("fishing", fishing);
        fields.put("source", source);
        return fields;
    }
}
