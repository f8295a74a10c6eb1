package io.atalaya.route.http.api;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SignInLimitTest {
    private final SignInLimit limit = new SignInLimit();
    private final Instant now = Instant.EPOCH;

    @Test
    void eachFailureAfterTheThirdDoublesTheWaitAtThatAddressAlone() {
        IntStream.range(0, 3).forEach(i -> limit.admit("duty", "a", now));

        assertThatThrownBy(() -> limit.admit("DUTY", "a", now)).hasMessageEndingWith("in 2 s.");
        limit.admit("duty", "a", now.plusSeconds(2));
        assertThatThrownBy(() -> limit.admit("duty", "a", now.plusSeconds(2))).hasMessageEndingWith("in 4 s.");
        limit.admit("duty", "b", now.plusSeconds(2));
    }

    @Test
    void manyNamesFromOneAddressAreSlowedThoughOneOfThemIsRight() {
        for (int i = 0; i < 20; i++) {
            limit.admit("known", "a", now);
            limit.succeeded("known", "a");
            limit.admit("guess" + i, "a", now);
        }

        assertThatThrownBy(() -> limit.admit("another", "a", now)).hasMessageStartingWith("Too many");
    }
}
