package io.atalaya.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Serial;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.watch.Alert;
import io.atalaya.simulator.iridium.Payloads;
import io.atalaya.simulator.iridium.Samples;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportAlertsTest extends WiredWatch {
    private static final Duration HOUR = Duration.ofHours(1);

    @ParameterizedTest
    @CsvSource({"0x41, tamper alarm", "0x42, tamper alarm", "0x43, tamper alarm", "0x48, cir-conflict alarm"})
    void anEventsAlertLastsUntilTheNextSoundReport(int code, String alert) {
        hear(0x47, AT_SEA);
        assertThat(open()).isEmpty();
        hear(code, AT_SEA);
        hear(0x0B, AT_SEA);
        assertOpensThenCloses(alert, AT_SEA);
    }

    @Test
    void movedWhileOff() {
        hear(0x44, AT_SEA);
        pass(HOUR);
        hear(0x40, new Place(42.004, -10));
        assertThat(open()).as("445 m").isEmpty();
        hear(0x44, new Place(42.004, -10));
        pass(HOUR);
        hear(0x40, new Place(42.0093, -10));
        assertOpensThenCloses("moved-while-off alarm", AT_SEA);
    }

    @Test
    void movedWhileOffIsSeenThoughTheLossOfPowerIsToldLast() {
        Fix lost = new Fix(clock.instant(), AT_SEA, 3.0, 0, false);
        pass(HOUR);
        hear(0x40, new Place(42.1, -10));
        hear(0x41, lost, null);
        assertThat(open()).containsExactly("tamper alarm", "moved-while-off alarm");
    }

    @Test
    void lateDelivery() {
        pass(HOUR);
        hear(0x0B, aged(10, AT_SEA), null);
        hear(0x43, aged(50, AT_SEA), null);
        assertThat(open()).as("ten minutes, and an event told on recovery").containsExactly("tamper alarm");
        pass(Duration.ofMinutes(1));
        hear(0x0B, AT_SEA);
        hear(0x0B, aged(12, AT_SEA), null);
        assertOpensThenCloses("late-delivery warning", AT_SEA);
    }

    @Test
    void aDumpsRecordsAreNeverLate() {
        send(new Instruction.Dump(DumpQuery.parse("2026-03-01", "2026-03-02", "1h", "all"), false));
        sessions().forEach(this::deliver);
        assertThat(alerts(false)).isEmpty();
    }

    @Test
    void clockAhead() {
        hear(0x0B, aged(-5, AT_SEA), null);
        assertThat(open()).isEmpty();
        hear(0x0B, aged(-600, new Place(10, 10)), null);
        assertOpensThenCloses("clock-ahead warning", AT_SEA);
    }

    @Test
    void impossibleSpeed() {
        hear(0x0B, AT_SEA);
        pass(HOUR);
        hear(0x0B, new Place(42.65, -10));
        assertThat(open()).as("39 knots").isEmpty();
        pass(HOUR);
        hear(0x0B, new Place(43.4, -10));
        assertOpensThenCloses("impossible-speed alarm", new Place(43.4, -10));
    }

    @Test
    void locationMismatchAllowsForTheRadiusAndTheFixsAge() {
        hear(0x0B, aged(0, AT_SEA), new Place(42.55, -10));
        pass(Duration.ofMinutes(20));
        hear(0x0B, aged(10, AT_SEA), new Place(42.65, -10));
        assertThat(open()).as("61 km, and 72 km after ten minutes").isEmpty();
        hear(0x0B, aged(0, AT_SEA), new Place(42.65, -10));
        assertOpensThenCloses("location-mismatch alarm", AT_SEA);
    }

    private Fix aged(int minutes, Place place) {
        return new Fix(clock.instant().minus(Duration.ofMinutes(minutes)), place, 3.0, 0, false);
    }

    private void assertOpensThenCloses(String alert, Place next) {
        assertThat(open()).containsExactly(alert);
        pass(HOUR);
        hear(0x0B, next);
        assertThat(open()).isEmpty();
    }

    @Test
    void eachReportOfABatchSeesWhatThoseBeforeItDid() {
        for (int code : new int[] {0x44, 0x0B, 0x44}) {
            Instant time = clock.pass(Duration.ofMinutes(10));
            receive(Samples.session(
                    Samples.IMEI,
                    time,
                    Payloads.report(Samples.CIR, code, new Fix(time, AT_SEA, 0.0, 0, false), false)));
        }

        watch().see(positionsFrom(0));
        watch().see(positionsFrom(0));

        assertThat(alerts(false))
                .extracting(Alert::type, alert -> alert.closed() == null)
                .containsExactly(tuple("switched-off", false), tuple("switched-off", true));
    }

    @Test
    void aPositionOfATerminalThatIsNotRegisteredHoldsBackNoOther() {
        Instant time = clock.instant();
        receive(Samples.session(Samples.IMEI, time, Payloads.report(Samples.CIR, 0x44, Samples.fix(time), false)));
        Position ours = positionsFrom(0).get(0);
        Position stray =
                new Position(UUID.randomUUID(), new Serial("099999999"), "iridium", null, ours.report(), time, 99);

        watch().see(List.of(stray, ours));

        assertThat(open()).containsExactly("switched-off alarm");
    }
}
