package io.atalaya.api.dump;

import static java.util.stream.Collectors.joining;

import io.atalaya.api.Words;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;

/** A request for a terminal's memory. It may be one that the order forbids, since a terminal echoes those too. */
public record DumpQuery(Instant from, Instant to, DumpPeriod every, Set<DumpField> fields) {
    public DumpQuery {
        fields = Set.copyOf(fields);
    }

    /** Returns the first rule of order 3.3.5.1.1.8 that this query breaks, whatever the memory holds. */
    public Optional<DumpError.Rule> brokenRule() {
        if (!from.isBefore(to)) {
            return Optional.of(DumpError.Rule.RANGE);
        }
        if (every.after(from).isAfter(to)) {
            return Optional.of(DumpError.Rule.PERIOD);
        }
        return fields.isEmpty() ? Optional.of(DumpError.Rule.FIELDS) : Optional.empty();
    }

    @Override
    public String toString() {
        String names = fields.stream().sorted().map(Words::of).collect(joining(", "));
        return "%s to %s every %s (%s)"
                .formatted(
                        from,
                        to,
                        every,
                        fields.size() == DumpField.values().length
                                ? "all fields"
                                : fields.isEmpty() ? "no fields" : names);
    }
}
