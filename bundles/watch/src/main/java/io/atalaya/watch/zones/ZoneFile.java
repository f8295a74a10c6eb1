package io.atalaya.watch.zones;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.atalaya.api.Numbers;
import io.atalaya.api.RefusedException;
import io.atalaya.api.TextFiles;
import io.atalaya.api.Words;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.register.BadRowsException;
import io.atalaya.api.watch.Zone;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads zones out of a GeoJSON file. */
final class ZoneFile {
    private static final String USUAL_RADIUS_METRES = "2000";

    private ZoneFile() {}

    static List<Zone> read(Path file, Zone.Kind usualKind) {
        List<JsonElement> features = features(file);
        Map<String, Zone> zones = new LinkedHashMap<>();
        List<String> bad = new ArrayList<>();
        for (int i = 0; i < features.size(); i++) {
            try {
                Zone zone = zone(features.get(i).getAsJsonObject(), usualKind);
                if (zones.putIfAbsent(zone.name(), zone) != null) {
                    throw new RefusedException(
                            "the name '" + zone.name() + "' comes twice; make one MultiPolygon of them.");
                }
            } catch (RuntimeException e) {
                bad.add("Feature " + (i + 1) + ": "
                        + (e instanceof RefusedException
                                ? e.getMessage()
                                : "its geometry or its properties are not as GeoJSON has them."));
            }
        }
        if (!bad.isEmpty()) {
            throw new BadRowsException(bad);
        }
        return List.copyOf(zones.values());
    }

    private static List<JsonElement> features(Path file) {
        String text = TextFiles.decode(TextFiles.bytes(file));
        try {
            JsonObject root = JsonParser.parseString(text).getAsJsonObject();
            return root.has("geometry")
                    ? List.of(root)
                    : requireNonNull(root.getAsJsonArray("features")).asList();
        } catch (RuntimeException e) {
            Matcher where = Pattern.compile("line \\d+ column \\d+").matcher(String.valueOf(e.getMessage()));
            throw new RefusedException(
                    file + " is not a GeoJSON Feature or FeatureCollection"
                            + (where.find() ? ": see " + where.group() + "." : "."),
                    e);
        }
    }

    private static Zone zone(JsonObject feature, Zone.Kind usualKind) {
        Map<String, String> properties = new HashMap<>();
        if (feature.get("properties") instanceof JsonObject given) {
            given.asMap()
                    .forEach((name, value) -> properties.compute(
                            name.toLowerCase(Locale.ROOT),
                            (key, old) -> value.isJsonPrimitive()
                                    ? value.getAsString().strip()
                                    : old));
        }
        String name = properties.getOrDefault("name", properties.getOrDefault("nombre", ""));
        if (name.isEmpty() || name.length() > 100) {
            throw new RefusedException("it needs the property name, of at most 100 characters.");
        }
        JsonObject geometry = feature.getAsJsonObject("geometry");
        if (geometry.get("type").getAsString().equals("Point")) {
            geometry = Shape.circle(
                    geometry.getAsJsonArray("coordinates"),
                    Numbers.decimal("radius", properties.getOrDefault("radius", USUAL_RADIUS_METRES), 1, 500_000));
        }
        Shape.requireValid(geometry);
        String interval = properties.getOrDefault("interval", properties.get("intervalo"));
        return new Zone(
                name,
                kind(properties, usualKind),
                interval == null
                        ? null
                        : new Instruction.Interval((int) Numbers.whole("interval", interval, 15, 1440)).minutes(),
                geometry.toString());
    }

    private static Zone.Kind kind(Map<String, String> properties, Zone.Kind usual) {
        if (Boolean.parseBoolean(properties.get("closed"))) {
            return Zone.Kind.CLOSED;
        }
        String kind = properties.get("kind");
        return kind == null
                ? usual
                : kind.equalsIgnoreCase("zone") ? Zone.Kind.OPEN : Words.parse(Zone.Kind.class, "kind", kind);
    }
}
