package io.atalaya.route.inmarsat.les;

import io.atalaya.api.health.Deadline;
import io.atalaya.api.language.Sentence;
import io.atalaya.camel.runtime.BackOff;
import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps a failing station from being called in a tight loop, and remembers why. */
final class StationFailures {
    private static final BackOff USUAL = new BackOff(Duration.ofSeconds(1), Duration.ofMinutes(5));
    private static final BackOff AFTER_A_REFUSED_LOGIN = new BackOff(Duration.ofMinutes(5), Duration.ofHours(1));

    private final Clock clock;
    private int failures;
    private Deadline notBefore;
    private @Nullable Sentence trouble;

    StationFailures(Clock clock) {
        this.clock = clock;
        notBefore = Deadline.now(clock);
    }

    synchronized void succeeded() {
        failures = 0;
        trouble = null;
    }

    /** Clears the failure when a new record comes, since a backlog's session can take minutes. The back-off resets when it ends. */
    synchronized void heard() {
        trouble = null;
    }

    synchronized void failed(Sentence why, boolean loginRefused) {
        Duration wait = (loginRefused ? AFTER_A_REFUSED_LOGIN : USUAL).after(++failures);
        notBefore = Deadline.after(clock, wait);
        trouble = why.then(Sentence.keyed("command.next-try")
                .with("time", clock.instant().plus(wait).truncatedTo(ChronoUnit.SECONDS)));
    }

    synchronized boolean mustWait() {
        return !notBefore.hasPassed();
    }

    /** Says why the last session failed, if it did. */
    synchronized Optional<Sentence> trouble() {
        return Optional.ofNullable(trouble);
    }
}
