package io.atalaya.queue;

import io.atalaya.camel.runtime.BackOff;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A peer's failures in a row, during which its whole queue waits. When it keeps failing on one item, another from behind is tried as a
 * probe. If that goes and the first then fails again, the fault is the first's own.
 */
final class PeerFailures {
    private static final int FAILURES_BEFORE_A_PROBE = 5;

    /** So many bad items in a row can be got past. */
    static final int FURTHEST_PROBE = 10;

    private final BackOff waits;
    private int count;
    private @Nullable Long item;
    private Instant pausedUntil = Instant.EPOCH;
    private boolean probeIsDue;
    private boolean probeWent;
    private volatile @Nullable String trouble;

    PeerFailures(BackOff waits) {
        this.waits = waits;
    }

    void add(long failedItem, Outcome outcome, Instant now) {
        item = failedItem;
        pausedUntil = now.plus(waits.after(++count));
        probeIsDue = outcome.kind() == Outcome.Kind.FAILED_PERHAPS_ON_THIS && count >= FAILURES_BEFORE_A_PROBE;
        probeWent = false;
        trouble = "%s Next try at %s.".formatted(outcome.detail(), pausedUntil.truncatedTo(ChronoUnit.SECONDS));
    }

    void clear() {
        count = 0;
        item = null;
        pausedUntil = Instant.EPOCH;
        probeIsDue = false;
        probeWent = false;
        trouble = null;
    }

    /** Returns the item of the last failure. */
    Optional<Long> item() {
        return Optional.ofNullable(item);
    }

    boolean pauses(Instant now) {
        return now.isBefore(pausedUntil);
    }

    /** Chooses the item to probe with, once after each failure that calls for it, and another each time. */
    Optional<DeliveryQueue.Item> probe(Supplier<List<DeliveryQueue.Item>> behind) {
        List<DeliveryQueue.Item> candidates = probeIsDue ? behind.get() : List.of();
        probeIsDue = false;
        return candidates.isEmpty()
                ? Optional.empty()
                : Optional.of(candidates.get((count - FAILURES_BEFORE_A_PROBE) % candidates.size()));
    }

    void probeWent() {
        probeWent = true;
        pausedUntil = Instant.EPOCH;
    }

    boolean blames(long failedItem, Outcome outcome) {
        return probeWent && Objects.equals(item, failedItem) && outcome.kind() == Outcome.Kind.FAILED_PERHAPS_ON_THIS;
    }

    Optional<String> trouble() {
        return Optional.ofNullable(trouble);
    }
}
