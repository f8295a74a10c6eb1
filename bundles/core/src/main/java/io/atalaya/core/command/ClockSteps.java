package io.atalaya.core.command;

import io.atalaya.api.health.ClockMark;
import io.atalaya.api.health.GatewayClock;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/** Moves the open commands' times along with our clock when it is set, so that each wait keeps its length. The audit trail says so. */
final class ClockSteps {
    private final Store store;
    private final Clock clock;
    private volatile ClockMark followed;

    ClockSteps(Store store, Clock clock) {
        this.store = store;
        this.clock = clock;
        followed = ClockMark.of(clock);
    }

    /** Says whether the clock has been set since {@link #follow}, so that no stored time can be held against it. */
    boolean isBehind() {
        return ClockMark.of(clock).stepSince(followed).isPresent();
    }

    void follow() {
        ClockMark mark = ClockMark.of(clock);
        Optional<Duration> step = mark.stepSince(followed);
        if (step.isPresent()) {
            // A command may have been written since the step, and that time is right as it is.
            Instant earliestRight = followed.time().plus(step.get()).minusSeconds(1);
            store.change(tables -> audit(
                    tables,
                    tables.commands().shiftOpen(step.get(), earliestRight, clock.instant()),
                    "by " + step.get().toSeconds() + " s"));
        } else if (store.read(
                tables -> tables.commands().hasOpenDatedAfter(mark.time().plus(GatewayClock.TOLERANCE)))) {
            // The clock was put back while the gateway was down, or another node's is fast.
            store.change(
                    tables -> audit(tables, tables.commands().bringOpenBackTo(mark.time()), "back to " + mark.time()));
        }
        followed = mark;
    }

    private static void audit(Tables tables, int commands, String how) {
        if (commands > 0) {
            tables.audit().record("clock", "open commands", Map.of(), Map.of("commands", commands, "moved", how));
        }
    }
}
