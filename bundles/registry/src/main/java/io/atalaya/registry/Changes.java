package io.atalaya.registry;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** What an import did to each thing that it names, however many rows name it. */
final class Changes<K> {
    private final Map<K, Optional<Object>> before = new LinkedHashMap<>();
    private final Map<K, Object> after = new HashMap<>();

    void note(K key, @Nullable Object was, Object is) {
        before.putIfAbsent(key, Optional.ofNullable(was));
        after.put(key, is);
    }

    List<K> added() {
        return where((was, is) -> was.isEmpty());
    }

    List<K> changed() {
        return where((was, is) -> was.isPresent() && !was.get().equals(is));
    }

    List<K> unchanged() {
        return where((was, is) -> was.isPresent() && was.get().equals(is));
    }

    private List<K> where(BiPredicate<Optional<Object>, @Nullable Object> test) {
        return before.entrySet().stream()
                .filter(entry -> test.test(entry.getValue(), after.get(entry.getKey())))
                .map(Map.Entry::getKey)
                .toList();
    }
}
