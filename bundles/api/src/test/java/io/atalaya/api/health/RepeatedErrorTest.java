package io.atalaya.api.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RepeatedErrorTest {
    private final List<String> lines = new ArrayList<>();
    private final TurnedClock clock = new TurnedClock();
    private final RepeatedError error =
            new RepeatedError((line, failure) -> lines.add(line + (failure == null ? "" : " [trace]")), clock);

    @Test
    void aRunIsLoggedOnceAndThenByItsCount() {
        for (int second = 0; second < 1000; second++) {
            error.failed("Cannot send", new IOException("No room"));
            clock.pass(Duration.ofSeconds(1));
        }
        assertThat(error.cause()).contains("No room");
        error.ended();
        error.ended();
        assertThat(error.cause()).isEmpty();
        assertThat(lines)
                .containsExactly(
                        "Cannot send [trace]",
                        "Cannot send (599 more times): No room",
                        "Cannot send [trace]",
                        "Working again, after 399 more failures: No room");
    }

    @Test
    void anotherCauseIsLoggedTooButOnlySoMany() {
        IntStream.range(0, 100).forEach(number -> error.failed("Cannot send", new IOException("No room at " + number)));
        assertThat(lines).hasSize(5);
    }
}
