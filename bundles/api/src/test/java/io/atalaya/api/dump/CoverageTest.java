package io.atalaya.api.dump;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoverageTest {
    private static final Instant NOON = Instant.parse("2026-03-14T12:00:00Z");

    /** Minutes count from noon, and every query runs from there to 14:00. */
    @ParameterizedTest
    @CsvSource({
        "30m, 0 30 60 90 120, ''",
        "30m, 120 0 60 60 30 90, ''",
        "30m, -4 26 56 86 116, ''",
        "30m, 0 40 70 100, ''",
        "25m, 0 30 60 90 120, ''",
        "30m, 0 30 90 120, 30-90",
        "30m, 30 60 90, 0-30 90-120",
        "1h, 0 60 180, 60-120",
        "5m, 0 10 20 40 50 60 70 80 90 100 110 120, 20-40",
        "30m, '', 0-120"
    })
    void namesTheGapsThatRemain(String every, String records, String gaps) {
        DumpQuery query = DumpQuery.parse("2026-03-14T12:00", "2026-03-14T14:00", every, "all");
        Coverage coverage = new Coverage(query, Bytes.EMPTY);
        Arrays.stream(records.split(" ", -1))
                .filter(text -> !text.isEmpty())
                .forEach(minute -> coverage.add(NOON.plusSeconds(60L * Integer.parseInt(minute))));
        assertThat(new Coverage(query, coverage.toBytes())
                        .gaps().stream()
                                .map(gap -> minute(gap.from()) + "-" + minute(gap.to()))
                                .collect(joining(" ")))
                .isEqualTo(gaps);
    }

    private static long minute(Instant time) {
        return Duration.between(NOON, time).toMinutes();
    }
}
