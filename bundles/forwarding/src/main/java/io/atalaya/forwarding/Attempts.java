package io.atalaya.forwarding;

import io.atalaya.api.carrier.Reason;
import io.atalaya.api.forward.Forwarded;
import io.atalaya.api.health.Tally;
import io.atalaya.camel.runtime.BackOff;
import io.atalaya.store.ForwardTable;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Decides which of a recipient's messages goes next, and when. They go in order, and a failure holds up all. But when the
 * recipient keeps failing on the first, one from behind is tried. If that goes and the first then fails again, the fault is the
 * first's own, and it is parked.
 */
final class Attempts {
    private static final int FAILURES_BEFORE_A_TRIAL = 5;

    /** So many bad messages in a row can be got past. */
    private static final int FURTHEST_TRIAL = 10;

    private final String name;
    private final Store store;
    private final BackOff retries;
    private final Clock clock;
    private final Tally tally;

    private long first;
    private int failures;
    private Instant notBefore = Instant.EPOCH;
    private boolean trialIsDue;
    private boolean trialWent;
    private @Nullable Runnable unrecorded;
    private volatile @Nullable String trouble;

    private record Saved(int messages, Optional<Forwarded> next) {}

    Attempts(String name, Store store, BackOff retries, Clock clock, Tally tally) {
        this.name = name;
        this.store = store;
        this.retries = retries;
        this.clock = clock;
        this.tally = tally;
    }

    /** Records the last attempt if the store could not, and says whether another could be. Nothing is sent until then. */
    boolean catchUp() {
        if (unrecorded != null && store.isWritable()) {
            unrecorded.run();
            unrecorded = null;
        }
        return store.isWritable();
    }

    /** Takes the oldest message that waits, if any does. */
    Optional<Forwarded> next(Optional<Forwarded> oldest) {
        long id = oldest.map(Forwarded::id).orElse(0L);
        if (id != first) {
            first = id;
            failures = 0;
            notBefore = Instant.EPOCH;
            trialIsDue = false;
            trialWent = false;
            trouble = null;
        }
        if (trialIsDue) {
            trialIsDue = false;
            List<Forwarded> behind = store.read(tables -> tables.forwards().waitingAfter(name, first, FURTHEST_TRIAL));
            return behind.isEmpty()
                    ? Optional.empty()
                    : Optional.of(behind.get((failures - FAILURES_BEFORE_A_TRIAL) % behind.size()));
        }
        return oldest.filter(message -> !clock.instant().isBefore(notBefore));
    }

    /** Returns the message to send next, if this one went and {@code writeNext} gives one. One commit then serves both. */
    Optional<Forwarded> record(
            Forwarded message, Format.Delivery answer, Function<Tables, Optional<Forwarded>> writeNext) {
        boolean failed = answer.state() == Forwarded.State.WAITING;
        boolean itsOwnFault = failed && message.id() == first && trialWent && answer.mayBeItsFault();
        Format.Delivery delivery = itsOwnFault
                ? new Format.Delivery(
                        Forwarded.State.PARKED, answer.detail() + " It takes other messages, so this one is set aside.")
                : answer;
        Instant now = clock.instant();
        trialWent = message.id() != first && answer.state() == Forwarded.State.SENT;
        if (trialWent) {
            notBefore = Instant.EPOCH;
        } else if (failed && message.id() == first) {
            notBefore = now.plus(retries.after(++failures));
            trialIsDue = !itsOwnFault && answer.mayBeItsFault() && failures >= FAILURES_BEFORE_A_TRIAL;
            trouble = "%s Next try at %s.".formatted(answer.detail(), notBefore.truncatedTo(ChronoUnit.SECONDS));
        }
        unrecorded = () -> count(delivery, store.write(tables -> save(tables, message, delivery, now)));
        if (delivery.state() != Forwarded.State.SENT || trialWent || !store.isWritable()) {
            catchUp();
            return Optional.empty();
        }
        Saved saved = store.writeGivingWay(
                tables -> new Saved(save(tables, message, delivery, now), writeNext.apply(tables)));
        unrecorded = null;
        count(delivery, saved.messages());
        return saved.next().flatMap(written -> next(Optional.of(written)));
    }

    private void count(Format.Delivery delivery, int messages) {
        if (delivery.state() == Forwarded.State.SENT) {
            tally.count("sent", messages);
            tally.traffic(Instant.now());
        }
    }

    private static int save(Tables tables, Forwarded message, Format.Delivery delivery, Instant now) {
        String operation = delivery.operation();
        if (operation != null) {
            tables.frames().markDue(ForwardTable.awaiting(operation), Set.of(Reason.UNKNOWN_TERMINAL));
        }
        return tables.forwards().recordAttempt(message.id(), delivery.state(), delivery.detail(), operation, now);
    }

    Optional<String> trouble() {
        return Optional.ofNullable(trouble);
    }
}
