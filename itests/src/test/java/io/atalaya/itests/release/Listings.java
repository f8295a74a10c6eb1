package io.atalaya.itests.release;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.atalaya.itests.archive.Appliance;
import io.atalaya.itests.archive.Http;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;

/** Everything that an appliance lists of its store, by the shell command or the HTTP path that gives it. */
final class Listings {
    /** The gateway adds to its trail whenever it starts with other settings. */
    private static final String GROWING = "vms:audit --json --limit 0";

    private Listings() {}

    static JsonObject read(Appliance appliance, Collection<String> requests) {
        JsonObject listings = new JsonObject();
        Http http = appliance.http();
        requests.forEach(request -> listings.add(
                request,
                request.startsWith("/")
                        ? JsonParser.parseString(http.get(request).text())
                        : rows(appliance.shell().run(request))));
        return listings;
    }

    /** Requires every recorded row, with every recorded value, and no other row. Fields may have been added. */
    static void assertSame(Appliance appliance, Path recorded) throws IOException {
        assertSame(appliance, parse(recorded));
    }

    /** A restore ends the sessions. */
    static void assertSameAfterARestore(Appliance appliance, Path recorded) throws IOException {
        JsonObject then = parse(recorded);
        then.add("vms:sessions --json --limit 0", new JsonArray());
        assertSame(appliance, then);
    }

    private static JsonObject parse(Path recorded) throws IOException {
        return JsonParser.parseString(Files.readString(recorded)).getAsJsonObject();
    }

    private static void assertSame(Appliance appliance, JsonObject then) {
        JsonObject now = read(appliance, then.keySet());
        SoftAssertions.assertSoftly(softly -> then.keySet().forEach(request -> {
            Map<String, String> expected = values(then.get(request));
            if (request.equals(GROWING)) {
                expected.remove("[]");
            }
            Map<String, String> actual = values(now.get(request));
            softly.assertThat(expected.entrySet().stream()
                            .filter(value -> !value.getValue().equals(actual.get(value.getKey())))
                            .map(value -> "%s was %s, is %s"
                                    .formatted(value.getKey(), value.getValue(), actual.get(value.getKey()))))
                    .as(request)
                    .isEmpty();
        }));
    }

    static JsonArray rows(String lines) {
        JsonArray rows = new JsonArray();
        lines.lines().map(JsonParser::parseString).forEach(rows::add);
        return rows;
    }

    /** Returns each value by its path, such as {@code [2].header.imei}, and each array's length as {@code []}. */
    static Map<String, String> values(JsonElement json) {
        Map<String, String> values = new LinkedHashMap<>();
        collect("", json, values);
        return values;
    }

    private static void collect(String path, JsonElement json, Map<String, String> values) {
        if (json instanceof JsonObject object) {
            object.asMap().forEach((name, value) -> collect(path + "." + name, value, values));
        } else if (json instanceof JsonArray array) {
            values.put(path + "[]", Integer.toString(array.size()));
            IntStream.range(0, array.size()).forEach(i -> collect(path + "[" + i + "]", array.get(i), values));
        } else {
            values.put(path, json.toString());
        }
    }
}
