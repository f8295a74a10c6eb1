package io.atalaya.route.serial.link;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Event;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.serial.InspectionReport;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MemoryAnalysisTest {
    private static final Instant NOON = Instant.parse("2026-03-14T12:00:00Z");

    /** The memory has the vessel at 43, -9, at 10 knots on course 350, not fishing. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "43.004|11.8|15|false|''",
                "43.005|10|350|false|memory has 43.000000, -9.000000, satellite had 43.005000, -9.000000, 556 m apart",
                "43|3|350|true|memory has 10.0 knots, satellite had 3.0; satellite had it fishing, memory has it not",
                "43|10|25|false|memory has course 350, satellite had 25"
            })
    void allowsForAMinutesSailingAndNoMore(double lat, double speed, int course, boolean fishing, String sentence) {
        Report heard = new Report(
                new Fix(NOON, new Place(lat, -9), speed, course, fishing), Source.LIVE, Event.ROUTINE, 11, null);
        MemoryAnalysis analysis = new MemoryAnalysis(
                new TreeMap<>(Map.of(NOON, new Fix(NOON, new Place(43, -9), 10.0, 350, false))),
                List.of(new Position(new UUID(0, 0), null, "any", null, heard, NOON, 1)));
        assertThat(analysis.compared()).isEqualTo(1);
        assertThat(analysis.disagreements().stream()
                        .map(InspectionReport.Disagreement::sentence)
                        .collect(joining()))
                .isEqualTo(sentence);
    }
}
