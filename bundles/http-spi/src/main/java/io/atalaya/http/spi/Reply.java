package io.atalaya.http.spi;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import io.atalaya.api.Bytes;
import io.atalaya.api.evidence.Slice;
import java.util.AbstractList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An answer. */
public record Reply(int status, Map<String, String> headers, Bytes body) {
    private static final Gson JSON = new GsonBuilder().serializeNulls().create();

    /** Writes a value as the API does, with its nulls. */
    public static String toJson(Object value) {
        return JSON.toJson(value);
    }

    public static Reply text(String mediaType, String text) {
        return new Reply(200, Map.of("Content-Type", mediaType), Bytes.of(text.getBytes(UTF_8)));
    }

    public static Reply json(int status, Object value) {
        // Left to itself, Gson writes to a buffer that takes a lock for every token.
        StringBuilder text = new StringBuilder();
        JSON.toJson(value, text);
        return new Reply(
                status,
                Map.of("Content-Type", "application/json"),
                Bytes.of(text.toString().getBytes(UTF_8)));
    }

    public static Reply json(Object value) {
        return json(200, value);
    }

    public static <T> Reply slice(Slice<T> slice, Function<T, Map<String, ?>> fields) {
        Map<String, @Nullable Object> page = new LinkedHashMap<>();
        // A view, so that a page of thousands never holds more than one item's fields.
        page.put("items", new AbstractList<Map<String, ?>>() {
            @Override
            public Map<String, ?> get(int index) {
                return fields.apply(slice.items().get(index));
            }

            @Override
            public int size() {
                return slice.items().size();
            }
        });
        page.put("next", slice.next());
        return json(page);
    }

    /** Answers a listing that is never paged in the shape of those that are. */
    public static <T> Reply all(List<T> items, Function<T, Map<String, ?>> fields) {
        return slice(new Slice<>(items, null), fields);
    }

    public Reply with(Map<String, String> more) {
        Map<String, String> all = new LinkedHashMap<>(headers);
        all.putAll(more);
        return new Reply(status, all, body);
    }
}
