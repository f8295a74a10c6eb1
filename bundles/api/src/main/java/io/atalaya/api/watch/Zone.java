package io.atalaya.api.watch;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An area of sea.
 *
 * @param interval the most minutes between reports that it allows, if it has a say
 * @param geometry in GeoJSON
 */
public record Zone(String name, Kind kind, @Nullable Integer interval, String geometry) {
    public ZoneLabel label() {
        return new ZoneLabel(name, kind, interval);
    }

    /** Leaves out the geometry. */
    public Map<String, @Nullable Object> fields() {
        return label().fields();
    }
    /** Writes zones as GeoJSON. {@code json} writes a map as a JSON object. */
    public static String featureCollection(List<Zone> zones, Function<Map<String, ?>, String> json) {
        // A geometry is JSON already, and its tree would take twenty times the memory.
        return zones.stream()
                .map(zone -> "{\"type\":\"Feature\",\"properties\":" + json.apply(zone.fields()) + ",\"geometry\":"
                        + zone.geometry + "}")
                .collect(joining(",", "{\"type\":\"FeatureCollection\",\"features\":[", "]}"));
    }

    /** Entering and leaving an open or a closed zone is told; fishing in a closed one is an alarm; a port is where one may switch off. */
    public enum Kind {
        OPEN,
        CLOSED,
        PORT
    }
}
