package io.atalaya.zones.geometry;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A geometry in GeoJSON, which is also how zones are stored. It is read a number at a time, and never as a tree. */
public final class GeoJson {
    private GeoJson() {}

    /** Reads a stored zone's polygons, laid out flat. An earlier release set no limit on their size. */
    public static List<List<double[]>> polygons(String stored) {
        Outline outline = new Outline(Integer.MAX_VALUE);
        try {
            read(new JsonReader(new StringReader(stored)), outline);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        outline.polygons.forEach(Rings::unwrap);
        return outline.polygons;
    }

    /** Adds a geometry object to an outline, and says whether it was as GeoJSON has them. */
    public static boolean read(JsonReader json, Outline outline) throws IOException {
        String type = "";
        List<double[]> runs = new ArrayList<>();
        List<List<double[]>> groups = new ArrayList<>();
        int depth = -1;
        boolean sound = true;
        for (json.beginObject(); json.hasNext(); ) {
            String member = json.nextName();
            if (member.equals("type") && json.peek() == JsonToken.STRING) {
                type = json.nextString();
            } else if (member.equals("coordinates") && json.peek() == JsonToken.BEGIN_ARRAY) {
                depth = readArray(json, outline, runs, groups);
            } else if (member.equals("geometries")) {
                for (json.beginArray(); json.hasNext(); ) {
                    sound &= read(json, outline);
                }
                json.endArray();
            } else {
                json.skipValue();
            }
        }
        json.endObject();
        runs.add(outline.endRing());
        int expected = switch (type) {
            case "Point" -> 1;
            case "MultiPoint", "LineString" -> 2;
            case "Polygon", "MultiLineString" -> 3;
            case "MultiPolygon" -> 4;
            case "GeometryCollection" -> -1;
            default -> Integer.MAX_VALUE;
        };
        outline.hasLines |= type.endsWith("LineString");
        if (depth == expected && type.endsWith("Polygon")) {
            outline.polygons.addAll(groups);
        } else if (depth == expected && type.endsWith("Point")) {
            IntStream.range(0, runs.get(0).length / 2)
                    .forEach(i -> outline.points.add(Arrays.copyOfRange(runs.get(0), 2 * i, 2 * i + 2)));
        }
        return sound && (depth == expected || depth == 0);
    }

    /** Returns how deep its numbers lie, or 0 if it has none. Positions gather into runs, and runs into groups. */
    private static int readArray(JsonReader json, Outline outline, List<double[]> runs, List<List<double[]>> groups)
            throws IOException {
        int depth = 0;
        json.beginArray();
        if (json.hasNext() && json.peek() != JsonToken.BEGIN_ARRAY) {
            outline.vertex(json.nextDouble(), json.nextDouble());
            depth = 1;
        }
        while (json.hasNext()) {
            if (depth == 1) {
                json.skipValue();
            } else {
                int inner = readArray(json, outline, runs, groups);
                depth = inner == 0 ? depth : inner + 1;
            }
        }
        json.endArray();
        if (depth == 2) {
            runs.add(outline.endRing());
        } else if (depth == 3 && !runs.isEmpty()) {
            groups.add(List.copyOf(runs));
            runs.clear();
        }
        return depth;
    }

    public static String write(List<List<double[]>> polygons) {
        boolean single = polygons.size() == 1;
        StringBuilder text = new StringBuilder(
                        "{\"type\":\"" + (single ? "Polygon" : "MultiPolygon") + "\",\"coordinates\":")
                .append(single ? "" : "[");
        for (List<double[]> polygon : polygons) {
            text.append('[');
            for (double[] ring : polygon) {
                text.append('[');
                for (int i = 0; i < ring.length; i += 2) {
                    text.append('[')
                            .append(ring[i])
                            .append(',')
                            .append(ring[i + 1])
                            .append("],");
                }
                endList(text);
            }
            endList(text);
        }
        text.setLength(text.length() - 1);
        return text.append(single ? "}" : "]}").toString();
    }

    private static void endList(StringBuilder text) {
        text.setCharAt(text.length() - 1, ']');
        text.append(',');
    }
}
