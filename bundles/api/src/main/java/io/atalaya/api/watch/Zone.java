package io.atalaya.api.watch;

import java.time.Instant;
import java.util.ArrayList;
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
public record Zone(String name, Kind kind, @Nullable Integer interval, String geometry, ClosureRules rules) {
    public Zone(String name, Kind kind, @Nullable Integer interval, String geometry) {
        this(name, kind, interval, geometry, ClosureRules.NONE);
    }

    public ZoneLabel label() {
        return new ZoneLabel(name, kind, interval);
    }

    /** Leaves out the geometry. */
    public Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> fields = label().fields();
        fields.putAll(rules.fields());
        return fields;
    }

    /** Writes zones as GeoJSON. {@code json} writes a map as a JSON object. */
    public static String featureCollection(List<Zone> zones, Function<Map<String, ?>, String> json) {
        return String.join("", featureCollectionInParts(zones, json));
    }

    /** As {@link #featureCollection}, in parts to be written in turn, so that no geometry is copied. */
    public static List<String> featureCollectionInParts(List<Zone> zones, Function<Map<String, ?>, String> json) {
        return parts(zones, zone -> json.apply(zone.fields()));
    }

    /** As {@link #featureCollection(List, Function)}, with what is in force at a time. */
    public static String featureCollection(List<Zone> zones, Instant time, Function<Map<String, ?>, String> json) {
        return String.join("", parts(zones, zone -> json.apply(zone.label().fields(zone.rules, time))));
    }

    private static List<String> parts(List<Zone> zones, Function<Zone, String> properties) {
        List<String> parts = new ArrayList<>(List.of("{\"type\":\"FeatureCollection\",\"features\":["));
        String comma = "";
        for (Zone zone : zones) {
            parts.add(comma + "{\"type\":\"Feature\",\"properties\":" + properties.apply(zone) + ",\"geometry\":");
            // A geometry is JSON already, and its tree would take twenty times the memory.
            parts.add(zone.geometry);
            parts.add("}");
            comma = ",";
        }
        parts.add("]}");
        return parts;
    }

    /** Entering and leaving an open or a closed zone is told; fishing in a closed one is an alarm; a port is where one may switch off. */
    public enum Kind {
        OPEN,
        CLOSED,
        PORT
    }
}
