package io.atalaya.camel.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackOffTest {
    @ParameterizedTest
    @CsvSource({"1, 10", "2, 20", "6, 320", "7, 600", "2147483647, 600"})
    void doublesUpToTheLongest(int failures, int seconds) {
        assertThat(new BackOff(Duration.ofSeconds(10), Duration.ofMinutes(10)).after(failures))
                .hasSeconds(seconds);
    }
}
