package io.atalaya.api.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HealthTest {
    private static final Duration LATE = Duration.ofMinutes(1);
    private static final Duration STUCK = Duration.ofMinutes(10);
    private static final Instant NOW = Instant.parse("2026-03-15T12:00:00Z");

    @ParameterizedTest
    @CsvSource({"60, , UP", "61, , DEGRADED", "600, , DEGRADED", "601, , DOWN", "5000, 600, DEGRADED", "5000, 601, DOWN"
    })
    void oldWorkDegradesAPartAndOldWorkThatDoesNotMoveTakesItDown(long age, Long idle, Health.State state) {
        Health health = new Health(
                        "part", Health.State.UP, "Sending.", Map.of(), idle == null ? null : NOW.minusSeconds(idle))
                .withOldest(Duration.ofSeconds(age), LATE, STUCK, NOW);
        assertThat(health.state()).isEqualTo(state);
        assertThat(health.counts()).containsEntry("oldest-seconds", age);
        assertThat(health.reason())
                .isEqualTo(state == Health.State.UP ? "Sending." : "Work has waited for " + age + " s. Sending.");
    }

    @Test
    void aPartThatIsDownKeepsItsOwnReason() {
        Health down = new Tally().health("part", Health.State.DOWN, "No room.");
        assertThat(down.withOldest(Duration.ofDays(1), LATE, STUCK, NOW).reason())
                .isEqualTo("No room.");
    }
}
