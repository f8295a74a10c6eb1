package io.atalaya.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
    @ParameterizedTest
    @CsvSource({
        "2026-03-15, 2026-03-15T00:00:00Z",
        "2026-03-15T10:37, 2026-03-15T10:37:00Z",
        "2026-03-15 10:37:05, 2026-03-15T10:37:05Z",
        "2026-03-15T10:37Z, 2026-03-15T10:37:00Z",
        "2026-03-15T10:37:00+02:00, 2026-03-15T08:37:00Z",
        "2026-03-15T10:37:00.250-01, 2026-03-15T11:37:00.250Z"
    })
    void timesAreUtcUnlessTheyCarryAnOffset(String typed, Instant meant) {
        assertThat(Times.instant("--from", typed)).isEqualTo(meant);
    }

    @ParameterizedTest
    @ValueSource(strings = {"15/03/2026", "2026-02-30", "2026-03-15T24:30", "yesterday", ""})
    void aBadTimeIsNamed(String typed) {
        assertThatThrownBy(() -> Times.instant("--from", typed))
                .hasMessageStartingWith("--from '" + typed + "' is not a time");
    }

    @ParameterizedTest
    @CsvSource({"45s, PT45S", "10m, PT10M", "90m, PT1H30M", "2h, PT2H", "1d, PT24H"})
    void periodsReadAndWriteAlike(String typed, Duration meant) {
        assertThat(Times.period("--every", typed)).isEqualTo(meant);
        assertThat(Times.format(meant)).isEqualTo(typed);
    }
}
