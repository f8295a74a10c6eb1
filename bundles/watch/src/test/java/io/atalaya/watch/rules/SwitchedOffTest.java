package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import io.atalaya.watch.WiredWatch;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SwitchedOffTest extends WiredWatch {
    @Test
    void atSeaItIsAnAlarmAndSoIsTheSilenceThatFollows() {
        port(INSIDE);
        hear(POWER_OFF, AT_SEA);
        pass(Duration.ofHours(13));
        assertThat(open()).containsExactly("switched-off alarm", "overdue alarm", "silent alarm");

        hear(POWER_ON, AT_SEA);
        assertThat(open()).isEmpty();
    }

    @Test
    void inPortItIsANotice() {
        port(INSIDE);
        hear(POWER_OFF, INSIDE);
        pass(Duration.ofHours(13));

        assertThat(open()).containsExactly("switched-off notice", "overdue notice");
    }

    @Test
    void aFixDatedAheadDoesNotHideIt() {
        hear(ROUTINE, aged(-53, AT_SEA));
        pass(Duration.ofMinutes(5));
        hear(POWER_OFF, AT_SEA);

        assertThat(open()).containsExactly("switched-off alarm");
    }

    @Test
    void norDoesOneOfTheSameMinuteThatArrivesAfterIt() {
        Instant minute = clock.instant();
        Bytes ahead = Box.SAMPLE.report(ROUTINE, aged(-53, AT_SEA), minute.plusSeconds(20));
        Bytes off = Box.SAMPLE.report(POWER_OFF, fix(AT_SEA), minute.plusSeconds(50));
        pass(MINUTE);
        deliver(off);
        deliver(ahead);
        pass(Duration.ofHours(3));

        assertThat(open()).contains("switched-off alarm", "overdue alarm");
    }

    @ParameterizedTest
    @CsvSource({"5, notice, 12:20", "180, alarm, 15:15"})
    void withNoFixTheLastPlaceStandsForItIfThatIsRecent(int minutes, String severity, String time) {
        port(INSIDE);
        hear(ROUTINE, INSIDE);
        pass(Duration.ofMinutes(minutes));
        hear(POWER_OFF, fix(null));

        assertThat(open()).containsExactly("switched-off " + severity);
        assertThat(details("switched-off"))
                .containsExactly(
                        "Switched off with no fix at 2026-03-15T%s:00Z. Its last known place was in Vigo, at 2026-03-15T12:15:00Z."
                                .formatted(time));
    }

    @Test
    void oneThatArrivesAfterThePowerIsBackIsStillRecorded() {
        Bytes off = Box.SAMPLE.report(POWER_OFF, fix(AT_SEA), clock.instant());
        pass(Duration.ofMinutes(8));
        hear(POWER_ON, AT_SEA);
        deliver(off);

        assertThat(details("switched-off"))
                .containsExactly("Switched off outside any known port at 2026-03-15T12:15:00Z.");
    }
}
