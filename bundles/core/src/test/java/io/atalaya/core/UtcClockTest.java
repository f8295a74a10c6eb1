package io.atalaya.core;

import static io.atalaya.api.health.Health.State.DEGRADED;
import static io.atalaya.api.health.Health.State.DOWN;
import static io.atalaya.api.health.Health.State.UP;
import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.health.Health;
import io.atalaya.store.TestClock;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UtcClockTest {
    private static final Duration HOURS_3 = Duration.ofHours(3);

    private final TestClock machine = new TestClock();
    private final UtcClock clock = new UtcClock(machine);

    @ParameterizedTest
    @CsvSource({"3, 10000, 3", "3, 2400000, 3", "500, 20, 1500"})
    void aSteadyLagOfThreeTerminalsIsAFastClockUntilOneFrameIsPrompt(int terminals, int millisApart, int frames) {
        traffic(terminals, millisApart, frames, frame -> HOURS_3.plusSeconds(frame % 3));
        assertLine(DOWN, "Our clock is 3h fast");
        assertThat(clock.offset()).isEqualTo(HOURS_3);

        hear("inmarsat", 1, Duration.ofSeconds(40));
        assertLine(UP, "It agrees");
    }

    @Test
    void aBacklogIsNoFastClockWhetherItDrainsStallsOrComesInNoOrder() {
        Random random = new Random(1);
        List<IntFunction<Duration>> backlogs = List.of(
                frame -> HOURS_3.minusMillis(frame * 100L),
                frame -> HOURS_3.plusMillis(frame * 100L),
                frame -> HOURS_3.minusSeconds(random.nextInt(600)));
        for (IntFunction<Duration> backlog : backlogs) {
            UtcClock fresh = new UtcClock(machine);
            for (int frame = 0; frame < 1200; frame++) {
                fresh.compare(
                        "iridium",
                        "t" + frame,
                        machine.pass(Duration.ofMillis(100)).minus(backlog.apply(frame)));
                assertThat(fresh.doubt()).isEmpty();
            }
        }
    }

    @Test
    void aLagThatShrinksAfterAllEndsTheDoubt() {
        traffic(3, 10_000, 3, frame -> HOURS_3);
        hear("iridium", 1, Duration.ofHours(2));
        assertThat(clock.doubt()).isEmpty();
    }

    @Test
    void twoTerminalsProveNothing() {
        traffic(2, 10_000, 20, frame -> HOURS_3);
        traffic(2, 10_000, 20, frame -> HOURS_3.negated());
        assertLine(UP, "No carrier has confirmed");
    }

    @Test
    void aClockThatWasRightAndWasNotSetDoesNotTakeTheBlameForACarrier() {
        hear("inmarsat", 9, Duration.ZERO);
        traffic(5, 10_000, 20, frame -> HOURS_3);
        traffic(5, 10_000, 20, frame -> HOURS_3.negated());
        assertLine(UP, "It agrees");
    }

    @Test
    void aSlowClockShowsOnceItsBacklogHasPassedThroughBeingPromptAndSettingItEndsThat() {
        traffic(3, 0, 5, frame -> Duration.ofHours(Math.max(2 - 2 * frame, -2)));
        assertLine(DOWN, "Our clock is 2h slow");

        machine.step(Duration.ofHours(1));
        assertLine(DOWN, "Our clock is 1h slow");
        machine.step(Duration.ofHours(1));
        assertThat(clock.doubt()).isEmpty();
    }

    @Test
    void aStepForwardIsInDoubtUntilItIsUndoneOrConfirmedOrAnHourOld() {
        List<Runnable> ends = List.of(
                () -> machine.step(HOURS_3.negated()),
                () -> hear("iridium", 1, Duration.ZERO),
                () -> machine.pass(Duration.ofHours(1)));
        for (Runnable end : ends) {
            machine.step(HOURS_3);
            assertLine(DEGRADED, "Our clock was put forward by 3h");
            end.run();
            assertThat(clock.doubt()).isEmpty();
        }
    }

    @Test
    void aStepBackIsBelievedUntilOneTerminalIsAheadByAsMuch() {
        machine.step(HOURS_3.negated());
        assertThat(clock.doubt()).isEmpty();
        hear("iridium", 1, HOURS_3.negated());
        assertLine(DOWN, "Our clock is 3h slow");
    }

    private void traffic(int terminals, int millisApart, int frames, IntFunction<Duration> lag) {
        for (int frame = 0; frame < frames; frame++) {
            machine.pass(Duration.ofMillis(millisApart));
            hear("iridium", frame % terminals, lag.apply(frame));
        }
    }

    private void hear(String carrier, int terminal, Duration lag) {
        clock.compare(carrier, "t" + terminal, machine.instant().minus(lag));
    }

    private void assertLine(Health.State state, String reason) {
        assertThat(clock.health().reason()).startsWith(reason);
        assertThat(clock.health().state()).isEqualTo(state);
    }
}
