package io.atalaya.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Event;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.evidence.ClockVerdict;
import io.atalaya.api.evidence.Position;
import io.atalaya.simulator.iridium.Samples;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClockJudgeTest {
    private static final Instant CARRIED = Instant.parse("2026-03-15T12:00:00Z");

    @ParameterizedTest
    @CsvSource({
        "2026-03-15T12:05, LIVE, ROUTINE, OK",
        "2026-03-15T12:06, LIVE, ROUTINE, AHEAD",
        "2031-01-01T00:00, DUMP, ROUTINE, AHEAD",
        "2031-01-01T00:00, FOREIGN, ROUTINE, AHEAD",
        "2026-02-12T12:00, LIVE, ROUTINE, OK",
        "2026-02-12T11:59, LIVE, ROUTINE, BEHIND",
        "2025-09-01T00:00, LIVE, POWER_LOST, OK",
        "2025-09-01T00:00, DUMP, ROUTINE, OK",
        "2023-07-30T12:00, SERIAL, ROUTINE, OK",
        "2023-07-30T12:00, SERIAL, DUMP, OK",
        "2023-07-30T12:00, DUMP, ROUTINE, OK",
        "2023-07-30T12:00, DUMP, DUMP, BEHIND",
        "2006-07-30T12:00, SERIAL, ROUTINE, OK",
        "2016-11-10T00:00, FOREIGN, ROUTINE, OK",
        "2006-07-30T12:00, FOREIGN, ROUTINE, BEHIND",
        "2024-01-01T00:00, MANUAL, MANUAL, OK"
    })
    void aTimeIsJudgedAgainstWhenTheCarrierTookIt(String time, Source source, Event event, ClockVerdict verdict) {
        assertThat(new ClockJudge(Map.of()).judge(report(time, source, event), CARRIED, List::of))
                .isEqualTo(verdict);
    }

    /** The fix of 09:00 is three hours old. The two before it were sent at 10:00 and 11:00, or with it. */
    @ParameterizedTest
    @CsvSource({
        "07:00, 10:00, 08:01, 11:00, BEHIND",
        "09:00, 10:00, 09:00, 11:00, BEHIND",
        "07:20, 10:00, 08:00, 11:00, OK",
        "07:00, 11:58, 08:00, 11:59, OK"
    })
    void threeReportsThatAreEquallyOldShowAClockThatIsSlowOrHasStopped(
            String first, String firstSent, String second, String secondSent, ClockVerdict verdict) {
        List<Position> before = List.of(sent(first, firstSent), sent(second, secondSent));

        assertThat(new ClockJudge(Map.of())
                        .judge(report("2026-03-15T09:00", Source.LIVE, Event.ROUTINE), CARRIED, () -> before))
                .isEqualTo(verdict);
    }

    private static Position sent(String fixed, String carried) {
        return new Position(
                UUID.randomUUID(),
                Samples.SERIAL,
                "any",
                null,
                report("2026-03-15T" + fixed, Source.LIVE, Event.ROUTINE),
                Instant.parse("2026-03-15T" + carried + ":00Z"),
                1);
    }

    @Test
    void aBadSettingLeavesTheLastGoodOne() {
        ClockJudge judge = new ClockJudge(Map.of("clockAheadMinutes", "60"));
        judge.configure(Map.of("clockAheadMinutes", "soon"));

        assertThat(judge.judge(report("2026-03-15T12:53", Source.LIVE, Event.ROUTINE), CARRIED, List::of))
                .isEqualTo(ClockVerdict.OK);
    }

    private static Report report(String time, Source source, Event event) {
        return new Report(Samples.fix(Instant.parse(time + ":00Z")), source, event, null, null);
    }
}
