package io.atalaya.store.internal.engine;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BurstDetectorTest {
    private final BurstDetector bursts = new BurstDetector();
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
        assertThat(bursts.nanosToPause(now)).isEqualTo(1_000_000);
        assertThat(bursts.nanosToPause(now + 1_000_000)).isZero();
    }

    @Test
    void thereIsNoPauseWhileOneOfTwoWritesIsInHand() {
        assertThat(bursts.nanosToPause(now)).isZero();
        bursts.began(now);
        bursts.began(now);
        bursts.ended(now);

        assertThat(bursts.nanosToPause(now + 60_000_000_000L)).isPositive();
    }

    private int pausesIn(int writes, long writeMicros, long gapMicros) {
        int pauses = 0;
        for (int write = 0; write < writes; write++) {
            bursts.began(now);
            now += MICROSECONDS.toNanos(writeMicros);
            bursts.ended(now);
            now += MICROSECONDS.toNanos(gapMicros);
            pauses += bursts.nanosToPause(now) == 0 ? 1 : 0;
        }
        return pauses;
    }
}
