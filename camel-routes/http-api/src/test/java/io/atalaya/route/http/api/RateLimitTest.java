package io.atalaya.route.http.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.http.spi.Reply;
import java.time.Instant;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

class RateLimitTest {
    private static final Instant NOON = Instant.parse("2026-03-15T12:00:00Z");

    @Test
    void oneTokenIsHeldUntilItsMinuteEndsAndAnotherIsNot() {
        RateLimit limit = new RateLimit(2);
        limit.spend("a", NOON);
        limit.spend("a", NOON.plusSeconds(1));

        Reply refusal = ProblemReplies.of(Assertions.catchThrowable(() -> limit.spend("a", NOON.plusSeconds(20))));

        assertThat(refusal.status()).isEqualTo(429);
        assertThat(refusal.headers()).containsEntry("Retry-After", "41");
        limit.spend("b", NOON.plusSeconds(20));
        limit.spend("a", NOON.plusSeconds(60));
    }
}
