package io.atalaya.settings.parts;

import io.atalaya.api.Bytes;
import io.atalaya.settings.SettingsText;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What differs between two versions of a file: for each key, as much of its values as may be shown. */
public record Difference(SortedMap<String, String> from, SortedMap<String, String> to) {
    static Difference between(Declared declared, @Nullable Bytes before, @Nullable Bytes after) {
        Map<String, String> old = written(before);
        Map<String, String> now = written(after);
        Difference difference = new Difference(new TreeMap<>(), new TreeMap<>());
        old.forEach((key, value) -> {
            if (!value.equals(now.get(key))) {
                difference.from.put(key, declared.shown(key, value));
            }
        });
        now.forEach((key, value) -> {
            if (!value.equals(old.get(key))) {
                String shown = declared.shown(key, value);
                difference.to.put(key, shown.equals(difference.from.get(key)) ? "(changed)" : shown);
            }
        });
        return difference;
    }

    static SortedMap<String, String> written(@Nullable Bytes file) {
        return file == null ? new TreeMap<>() : new SettingsText(file.toArray()).written();
    }

    /** Returns a line such as {@code port: 8181 -> 8443} for each key. */
    public static List<String> lines(Map<String, String> from, Map<String, String> to) {
        return Stream.concat(from.keySet().stream(), to.keySet().stream())
                .distinct()
                .sorted()
                .map(key -> key + ": " + (from.containsKey(key) ? from.get(key) + " -> " : "")
                        + to.getOrDefault(key, "(empty)"))
                .toList();
    }

    public List<String> lines() {
        return lines(from, to);
    }
}
