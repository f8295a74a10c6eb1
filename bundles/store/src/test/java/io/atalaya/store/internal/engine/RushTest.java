package io.atalaya.store.internal.engine;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RushTest {
    private final Rush rush = new Rush();
    private long now = -5_000_000_000L;

    @ParameterizedTest(name = "{0}")
    @CsvSource(textBlock = """
            a backlog,                      600,   400,  0
            a backlog just after a start,   4000,  1500, 0
            a backlog behind slow writes,   50000, 1500, 0
            200 reports a second,           1000,  4000, 100
            """)
    void onlyLongGapsArePauses(String traffic, long writeMicros, long gapMicros, int pauses) {
        assertThat(pausesIn(100, writeMicros, gapMicros)).isEqualTo(pauses);
    }

    @Test
    void aStumbleIsNoPauseButTheEndIs() {
        pausesIn(1000, 600, 400);

        assertThat(pausesIn(1, 600, 79_000)).isZero();
        assertThat(rush.nanosToPause(now)).isEqualTo(1_000_000);
        assertThat(rush.nanosToPause(now + 1_000_000)).isZero();
    }

    @Test
    void thereIsNoPauseWhileOneOfTwoWritesIsInHand() {
        assertThat(rush.nanosToPause(now)).isZero();
        rush.began(now);
        rush.began(now);
        rush.ended(now);

        assertThat(rush.nanosToPause(now + 60_000_000_000L)).isPositive();
    }

    private int pausesIn(int writes, long writeMicros, long gapMicros) {
        int pauses = 0;
        for (int write = 0; write < writes; write++) {
            rush.began(now);
            now += MICROSECONDS.toNanos(writeMicros);
            rush.ended(now);
            now += MICROSECONDS.toNanos(gapMicros);
            pauses += rush.nanosToPause(now) == 0 ? 1 : 0;
        }
        return pauses;
    }
}
