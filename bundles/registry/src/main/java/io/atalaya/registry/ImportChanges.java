package io.atalaya.registry;

import io.atalaya.api.register.ImportResult;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an import did to each thing that it names, however many rows name it. */
final class ImportChanges {
    private final Set<String> unchanged = new HashSet<>();
    private final Set<String> added = new LinkedHashSet<>();
    private final Map<String, List<String>> changed = new LinkedHashMap<>();

    /** Notes one row's effect on a thing's columns; {@code was} is null for a new thing. */
    void note(String name, @Nullable Map<String, ?> was, Map<String, ?> is) {
        if (was == null) {
            added.add(name);
        } else if (!added.contains(name) && !changed.containsKey(name) && was.equals(is)) {
            unchanged.add(name);
        } else if (!added.contains(name)) {
            unchanged.remove(name);
            Stream<String> differing = Stream.concat(was.keySet().stream(), is.keySet().stream())
                    .filter(column -> !Objects.equals(was.get(column), is.get(column)));
            changed.put(
                    name,
                    Stream.concat(changed.getOrDefault(name, List.of()).stream(), differing)
                            .distinct()
                            .sorted()
                            .toList());
        }
    }

    ImportResult.Outcome outcome() {
        return new ImportResult.Outcome(List.copyOf(added), changed, unchanged.size());
    }
}
