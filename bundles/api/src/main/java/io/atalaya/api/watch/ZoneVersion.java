package io.atalaya.api.watch;

import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A zone as it stood for a time.
 *
 * @param id unique among all zones' versions
 * @param until when it was replaced or removed, and so no longer held; null while it holds
 * @param entered when the gateway was given it
 * @param actor who gave it, where that is known
 * @param first whether the zone had none before it. Such a version also covers earlier time, as {@link Zones} says
 * @param shapeKnown false where an earlier release overwrote the shape
 * @param rules their dates are the law's, whereas {@code from} and {@code until} say when the gateway had this version
 */
public record ZoneVersion(
        long id,
        ZoneLabel label,
        Instant from,
        @Nullable Instant until,
        Instant entered,
        @Nullable String actor,
        boolean first,
        boolean shapeKnown,
        ClosureRules rules) {

    public ZoneVersion(
            long id,
            ZoneLabel label,
            Instant from,
            @Nullable Instant until,
            Instant entered,
            @Nullable String actor,
            boolean first,
            boolean shapeKnown) {
        this(id, label, from, until, entered, actor, first, shapeKnown, ClosureRules.NONE);
    }

    /** Says whether it is a closed zone whose rules are in force at a time. */
    public boolean isClosedAt(Instant time) {
        return label.kind() == Zone.Kind.CLOSED && rules.inForceAt(time);
    }

    public String name() {
        return label.name();
    }

    /** Says whether it answers for any of a period, in a query that names its zone. A null leaves that side open. */
    public boolean answersFor(@Nullable Instant start, @Nullable Instant end) {
        return (end == null || first || !from.isAfter(end))
                && (until == null || ((first || until.isAfter(from)) && (start == null || until.isAfter(start))));
    }

    public Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> fields = label.fields();
        fields.putAll(rules.fields());
        fields.put("heldFrom", from.toString());
        fields.put("heldUntil", Objects.toString(until, null));
        fields.put("entered", entered.toString());
        fields.put("actor", actor);
        fields.put("shape", shapeKnown ? "kept" : "unknown");
        return fields;
    }
}
