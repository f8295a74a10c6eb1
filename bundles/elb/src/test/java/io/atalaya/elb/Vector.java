package io.atalaya.elb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.dump.DumpQuery;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One row of a file of test vectors or of real captures. */
public record Vector(JsonObject row) {
    /** Reads synthetic messages whose expected values came from an independent encoder. */
    public static List<Vector> all(String file) {
        return parse(file(file + ".jsonl"));
    }

    public static String file(String name) {
        try (InputStream in = Vector.class.getResourceAsStream("/vectors/" + name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Vector named(String file, String name) {
        return all(file).stream()
                .filter(vector -> vector.toString().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Reads real captures, or skips the test where they are absent. */
    public static List<Vector> captures(String file) throws IOException {
        return parse(Files.readString(realFile(file + ".jsonl")));
    }

    /** Finds one of other people's real files, or skips the test where they are absent. */
    public static Path realFile(String name) {
        Path file = Path.of(System.getProperty("captures", "captures"), name);
        assumeTrue(Files.exists(file), name + " is not on this machine");
        return file;
    }

    private static List<Vector> parse(String lines) {
        return lines.lines()
                .map(line -> new Vector(JsonParser.parseString(line).getAsJsonObject()))
                .toList();
    }

    public Bytes bytes() {
        return bytes("hex");
    }

    public Bytes bytes(String field) {
        return Bytes.fromHex(text(field));
    }

    public String text(String field) {
        return row.get(field).getAsString();
    }

    public JsonObject expect() {
        return row.getAsJsonObject("expect");
    }

    /** Checks a fix against expected values. One that they leave out must be null. */
    public static void assertFix(Fix fix, JsonObject expected) {
        assertThat(fix.time()).isEqualTo(expected.get("time").getAsString());
        if (expected.has("lat")) {
            assertThat(fix.place().lat()).isCloseTo(expected.get("lat").getAsDouble(), within(1e-6));
            assertThat(fix.place().lon()).isCloseTo(expected.get("lon").getAsDouble(), within(1e-6));
        } else {
            assertThat(fix.place()).isNull();
        }
        assertThat(fix.speed()).isEqualTo(value(expected, "speed", JsonElement::getAsDouble));
        assertThat(fix.course()).isEqualTo(value(expected, "course", JsonElement::getAsInt));
        assertThat(fix.fishing()).isEqualTo(value(expected, "fishing", JsonElement::getAsBoolean));
        assertThat(fix.signal()).isEqualTo(value(expected, "signal", JsonElement::getAsInt));
        assertThat(fix.antennaCurrent()).isEqualTo(value(expected, "antennaCurrent", JsonElement::getAsBoolean));
    }

    /** Checks a dump's query and every one of its records. */
    public static void assertDump(DumpQuery query, List<Fix> records, JsonObject expected) {
        assertThat(query.from()).isEqualTo(expected.get("from").getAsString());
        assertThat(query.to()).isEqualTo(expected.get("to").getAsString());
        assertThat(query.every().after(query.from()))
                .isEqualTo(
                        query.from().plus(Duration.parse(expected.get("period").getAsString())));
        JsonArray expectedRecords = expected.getAsJsonArray("records");
        assertThat(records).hasSize(expectedRecords.size());
        for (int i = 0; i < records.size(); i++) {
            assertFix(records.get(i), expectedRecords.get(i).getAsJsonObject());
        }
    }

    private static <T> @Nullable T value(JsonObject object, String field, Function<JsonElement, T> read) {
        return object.has(field) && !object.get(field).isJsonNull() ? read.apply(object.get(field)) : null;
    }

    @Override
    public String toString() {
        return row.has("name") ? text("name") : text("hex");
    }
}
