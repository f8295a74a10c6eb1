package io.atalaya.store.sql;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.ToNumberPolicy;
import com.google.gson.reflect.TypeToken;
import io.atalaya.api.Place;
import io.atalaya.api.Serial;
import io.atalaya.api.Words;
import io.atalaya.api.language.Sentence;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** How values that SQL has no type for are kept in columns. */
public final class Columns {
    public static final Gson JSON = new GsonBuilder()
            .serializeNulls()
            .disableHtmlEscaping()
            .setObjectToNumberStrategy(ToNumberPolicy.LONG_OR_DOUBLE)
            .create();
    private static final String EMPTY = "{}";
    private static final TypeToken<Map<String, String>> TEXTS = new TypeToken<>() {};
    private static final TypeToken<Map<String, Object>> VALUES = new TypeToken<>() {};
    private static final TypeToken<Map<String, Long>> NUMBERS = new TypeToken<>() {};

    private Columns() {}

    public static String json(Map<String, ?> values) {
        return values.isEmpty() ? EMPTY : JSON.toJson(values);
    }

    public static Map<String, String> texts(String json) {
        return json.equals(EMPTY) ? Map.of() : JSON.fromJson(json, TEXTS);
    }

    public static Map<String, Object> values(String json) {
        return JSON.fromJson(json, VALUES);
    }

    public static Map<String, Long> numbers(String json) {
        return JSON.fromJson(json, NUMBERS);
    }

    public static @Nullable Long millis(@Nullable Instant time) {
        return time == null ? null : time.toEpochMilli();
    }

    public static @Nullable Instant instant(@Nullable Long millis) {
        return millis == null ? null : Instant.ofEpochMilli(millis);
    }

    public static @Nullable Place place(@Nullable Double lat, @Nullable Double lon) {
        return lat == null || lon == null ? null : new Place(lat, lon);
    }

    public static byte[] bytes(UUID id) {
        return ByteBuffer.allocate(16)
                .putLong(id.getMostSignificantBits())
                .putLong(id.getLeastSignificantBits())
                .array();
    }

    public static UUID uuid(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        return new UUID(buffer.getLong(), buffer.getLong());
    }

    /** PostgreSQL refuses a NUL in text, and a sentence may quote one from a damaged frame. */
    public static String text(String text) {
        return text.replace('\0', '\uFFFD');
    }

    public static @Nullable String optionalText(@Nullable String text) {
        return text == null ? null : text(text);
    }

    /** Returns a value as its column holds it. */
    static @Nullable Object stored(@Nullable Object value) {
        if (value instanceof String text) {
            return text(text);
        }
        if (value instanceof Instant time) {
            return time.toEpochMilli();
        }
        if (value instanceof Serial serial) {
            return serial.digits();
        }
        if (value instanceof Sentence sentence) {
            return json(sentence);
        }
        return value instanceof Enum<?> word ? Words.of(word) : value;
    }

    public static String json(Sentence sentence) {
        return json(new TreeMap<>(sentence.fields()));
    }

    public static @Nullable Sentence sentence(@Nullable String json) {
        return json == null ? null : sentence(JsonParser.parseString(json).getAsJsonObject());
    }

    private static Sentence sentence(JsonObject fields) {
        Map<String, Object> arguments = new LinkedHashMap<>();
        fields.getAsJsonObject("arguments")
                .asMap()
                .forEach((name, value) ->
                        arguments.put(name, value instanceof JsonObject inner ? sentence(inner) : value.getAsString()));
        return new Sentence(fields.get("key").getAsString(), arguments);
    }
}
