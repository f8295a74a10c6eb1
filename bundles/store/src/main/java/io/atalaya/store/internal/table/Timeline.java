package io.atalaya.store.internal.table;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.register.RegisterChange;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One subject's changes in the order of entry, from any of them to the last. It tells what each field was at a moment. */
record Timeline(List<RegisterChange> changes) {
    /** Returns today's fields as they were at a moment. */
    Map<String, String> at(Instant time, Map<String, String> today) {
        return fold(today, change -> change.since() == null || !change.since().isAfter(time));
    }

    /** As {@link #at}, but a value that was filled in counts only from its entry. */
    Map<String, String> withoutLaterFillings(Instant time, Map<String, String> today) {
        return fold(
                today,
                change -> !requireNonNullElse(change.since(), change.entered()).isAfter(time));
    }

    private Map<String, String> fold(Map<String, String> today, Predicate<RegisterChange> holds) {
        Map<String, String> fields = new HashMap<>(today);
        Set<String> seen = new HashSet<>();
        for (RegisterChange change : changes) {
            if (seen.add(change.field())) {
                fields.compute(change.field(), (field, value) -> change.was());
            }
            if (holds.test(change)) {
                fields.compute(change.field(), (field, value) -> change.became());
            }
        }
        return fields;
    }

    Stream<RegisterChange> of(String field) {
        return changes.stream().filter(change -> change.field().equals(field));
    }
}
