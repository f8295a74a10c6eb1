package io.atalaya.api.carrier;

import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Header. The outside of a frame.
 *
 * @param sent when the carrier took the message, by the carrier's clock; it is judged by the bindings then in force
 * @param claims identifiers that the terminal must hold, such as the address on which the frame arrived
 * @param header the carrier's own fields, as strings, numbers and booleans, in the order {@code vms:frames} shows them
 */
public record Envelope(Sender sender, Instant sent, List<Identifier> claims, Map<String, Object> header) {
    public Envelope {
        claims = List.copyOf(claims);
        Map<String, Object> storable = new LinkedHashMap<>(header);
        // JSON holds neither a NaN nor whatever else a codec may put here.
        storable.replaceAll((name, value) -> value == null
                        || value instanceof Boolean
                        || value instanceof Collection
                        || value instanceof Map
                        || (value instanceof Number number && Double.isFinite(number.doubleValue()))
                ? value
                : value.toString());
        header = Collections.unmodifiableMap(storable);
    }
}
