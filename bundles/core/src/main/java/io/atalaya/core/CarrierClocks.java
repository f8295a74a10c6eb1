package io.atalaya.core;

import static io.atalaya.api.health.GatewayClock.TOLERANCE;

import io.atalaya.api.health.Deadline;
import io.atalaya.api.health.GatewayClock;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** What the carriers' times and our own steps say of our clock. A frame's lag is our time less the carrier's. For one thread at a time. */
final class CarrierClocks {
    /** A frame with no more lag than this, either way, shows that our clock is right. */
    static final Duration PROMPT = Duration.ofMinutes(2);

    static final int WITNESSES = 3;

    /** With no traffic a step is never confirmed, and the watch must not wait for ever. */
    private static final Duration STEP_REMEMBERED = Duration.ofHours(1);
    /** A clock that was right does not drift beyond the tolerance in this time, so a lag is then the carrier's. */
    private static final Duration STAYS_RIGHT = Duration.ofDays(1);
    /** For this long, one carrier's prompt frame outweighs another carrier's being ahead. */
    private static final Duration OUTWEIGHS = Duration.ofHours(1);

    private final Clock clock;
    private final SteadyLag late = new SteadyLag();
    private final Map<String, Duration> ahead = new HashMap<>();
    private final Map<String, Deadline> promptCarriers = new HashMap<>();
    private Deadline knownRight;
    private Deadline stepsForgotten;
    private Duration steps = Duration.ZERO;
    private Duration error = Duration.ZERO;

    CarrierClocks(Clock clock) {
        this.clock = clock;
        knownRight = Deadline.now(clock);
        stepsForgotten = knownRight;
    }

    /** Returns how far the carriers show ours to be ahead, or zero. */
    Duration error() {
        return error;
    }

    /** Returns the sum of the recent steps of which the carriers have said nothing yet, or zero if it is within the tolerance. */
    Duration unconfirmedStep() {
        return stepsForgotten.hasPassed() ? Duration.ZERO : beyondTolerance(steps);
    }

    boolean isKnownRight() {
        return !knownRight.hasPassed();
    }

    void stepped(Duration by) {
        if (error.isZero()) {
            steps = stepsForgotten.hasPassed() ? by : steps.plus(by);
            stepsForgotten = Deadline.after(clock, STEP_REMEMBERED);
        } else {
            measured(error.plus(by));
        }
        knownRight = Deadline.now(clock);
        promptCarriers.clear();
        forgetLags();
    }

    void heard(String carrier, String terminal, Duration lag) {
        if (lag.abs().compareTo(PROMPT) <= 0) {
            measured(Duration.ZERO);
            knownRight = Deadline.after(clock, STAYS_RIGHT);
            promptCarriers.put(carrier, Deadline.after(clock, OUTWEIGHS));
            forgetLags();
            return;
        }
        if (error.compareTo(TOLERANCE) > 0 && lag.plus(PROMPT).compareTo(error) < 0) {
            // No frame can lag by less than our clock is fast, so it was a backlog after all.
            measured(Duration.ZERO);
        }
        if (lag.negated().compareTo(TOLERANCE) > 0) {
            heardAhead(carrier, terminal, lag);
        } else if (lag.compareTo(TOLERANCE) > 0 && !isKnownRight()) {
            late.add(terminal, GatewayClock.of(clock).nanos(), lag).ifPresent(this::measured);
        }
    }

    /** Nothing arrives before it is sent. Our own step back is as good as two more terminals. */
    private void heardAhead(String carrier, String terminal, Duration lag) {
        promptCarriers.remove(carrier);
        if (promptCarriers.values().stream().allMatch(Deadline::hasPassed)) {
            ahead.put(terminal, lag);
            if (ahead.size() >= WITNESSES) {
                measured(ahead.values().stream().sorted().toList().get(WITNESSES / 2));
                forgetLags();
            } else if (lag.minus(unconfirmedStep()).abs().compareTo(PROMPT) <= 0) {
                measured(lag);
            }
        }
    }

    private void measured(Duration offset) {
        error = beyondTolerance(offset);
        steps = Duration.ZERO;
        if (!error.isZero()) {
            knownRight = Deadline.now(clock);
        }
    }

    private void forgetLags() {
        late.clear();
        ahead.clear();
    }

    private static Duration beyondTolerance(Duration offset) {
        return offset.abs().compareTo(TOLERANCE) > 0 ? offset : Duration.ZERO;
    }
}
