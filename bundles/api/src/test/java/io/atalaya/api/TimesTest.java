package io.atalaya.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.dump.DumpQuery;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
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
    @ValueSource(strings = {"03/15/2026", "2026-02-30", "2026-03-15T24:30", "yesterday", ""})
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

    @ParameterizedTest
    @ValueSource(
            strings = {
                "21/12/2026 9:00",
                "2026-12-21 9:00",
                "21-12-26 09:00h",
                "21 de diciembre de 2026, 9:00",
                "21-Dec-2026 9:00 AM",
                "21.12.2026 10:00 +01:00",
                "21/12/2026 9:00\u00A0UTC"
            })
    void readsATimeAsPeopleTypeIt(String text) {
        assertThat(Times.moment("time", text)).isEqualTo("2026-12-21T09:00:00Z");
    }

    @Test
    void aDateThatEndsARangeIsAllOfItsDay() {
        assertThat(Times.end("to", "2026-03-02")).isEqualTo("2026-03-02T23:59:59.999Z");
        assertThat(Times.end("to", "2026-03-02T00:00")).isEqualTo("2026-03-02T00:00:00Z");
        DumpQuery day = DumpQuery.parse("2026-03-02", "2026-03-02", "10m", "all");
        assertThat(day.withTodaySoFar(Instant.parse("2026-03-03T00:30:00Z")).to())
                .isEqualTo("2026-03-02T23:59:00Z");
        assertThat(day.withTodaySoFar(Instant.parse("2026-03-02T12:00:30Z")).to())
                .isEqualTo("2026-03-02T11:50:00Z");
    }
}
