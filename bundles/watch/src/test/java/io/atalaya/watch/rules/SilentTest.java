package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.atalaya.api.command.Instruction;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.watch.Alert;
import io.atalaya.simulator.iridium.Samples;
import io.atalaya.watch.WiredWatch;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class SilentTest extends WiredWatch {
    @Test
    void itOpensAfterTwelveHoursAtSea() {
        hear(ROUTINE, AT_SEA);
        pass(Duration.ofHours(12));
        assertThat(open()).containsExactly("overdue warning");
        pass(MINUTE);
        assertThat(open()).containsExactly("overdue warning", "silent alarm");

        hear(ROUTINE, AT_SEA);
        assertThat(open()).isEmpty();
    }

    @Test
    void inPortItIsANoticeWithItsOwnThreshold() {
        settings.put("portSilentHours", 20);
        port(AT_SEA);
        hear(ROUTINE, AT_SEA);
        pass(Duration.ofHours(20));
        assertThat(open()).containsExactly("overdue notice");

        pass(MINUTE);
        assertThat(open()).containsExactly("overdue notice", "silent notice");
        assertThat(details("silent")).containsExactly("Nothing since 2026-03-15T12:15:00Z, when it was in Vigo.");
    }

    @Test
    void aTerminalThatNeverReportedIsSilentTooAndTheFourthCaseOfAYearSaysSo() {
        settings.put("silentHours", 2);
        for (int round = 0; round < 4; round++) {
            pass(Duration.ofHours(3));
            hear(ROUTINE, AT_SEA);
        }

        assertThat(details("silent").get(0))
                .isEqualTo("Never heard since it was registered at 2026-03-15T12:00:00Z. Case 1 in 2026.");
        assertThat(details("silent").get(3)).endsWith("Case 4 in 2026: the device must be checked.");
    }

    @Test
    void itReopensAfterAChangeOfIntervalAndTheSpellCountsOnce() {
        edit("interval", "15");
        hear(ROUTINE, AT_SEA);
        pass(Duration.ofHours(13));
        edit("interval", "1440");
        pass(MINUTE);
        assertThat(open()).isEmpty();

        edit("interval", "15");
        pass(MINUTE);
        assertThat(open()).containsExactly("overdue warning", "silent alarm");

        pass(MINUTE);
        hear(ROUTINE, AT_SEA);
        pass(Duration.ofHours(13));
        assertThat(details("silent"))
                .map(detail -> detail.replaceFirst(".* Case", "Case"))
                .containsExactly("Case 1 in 2026.", "Case 1 in 2026.", "Case 2 in 2026.");
    }

    @Test
    void afterTheCentresOwnStopItIsANoticeAndNoCaseUntilAStart() {
        order(new Instruction.Stop());
        pass(Duration.ofHours(13));
        assertThat(open()).containsExactly("overdue notice", "silent notice");
        assertThat(details("silent"))
                .containsExactly(
                        "Nothing since 2026-03-15T12:15:00Z. The centre stopped its reports at 2026-03-15T12:15:00Z, by command 1.");

        order(new Instruction.Start());
        pass(Duration.ofHours(13));
        assertThat(open()).containsExactly("overdue warning", "silent alarm");
        assertThat(details("silent")).last().asString().endsWith("Case 1 in 2026.");
    }

    @Test
    void aStopThatNeverReachedTheTerminalExcusesNothing() {
        hear(ROUTINE, AT_SEA);
        send(new Instruction.Stop());
        pass(Duration.ofHours(13));

        assertThat(open()).containsExactly("overdue warning", "silent alarm");
    }

    @Test
    void norDoesOneThatItDisobeyed() {
        order(new Instruction.Stop());
        pass(Duration.ofHours(12));
        hear(ROUTINE, AT_SEA);
        pass(Duration.ofHours(13));

        assertThat(open()).containsExactly("overdue warning", "silent alarm");
    }

    @Test
    void aVesselKeepsItsAlarmWhenItsTerminalMovesAndTheNextStartsAfresh() {
        hear(ROUTINE, AT_SEA);
        pass(Duration.ofHours(15));
        edit("cfr", "ESP000000002");
        pass(Duration.ofHours(2));
        assertThat(alerts())
                .filteredOn(alert -> alert.closed() == null)
                .extracting(Alert::type, Alert::cfr)
                .containsExactly(tuple("silent", VESSEL));

        pass(HOUR);
        assertThat(details("overdue"))
                .last()
                .asString()
                .startsWith("Nothing since it was fitted to this vessel at 2026-03-16T03:15:00Z.");
        deliver(addTerminal(2, VESSEL).report(ROUTINE, fix(AT_SEA), clock.instant()));
        pass(MINUTE);
        assertThat(open()).containsExactly("overdue warning");
    }

    @Test
    void framesThatTheCentreRefusedDuringASuspensionMakeNoCase() {
        hear(ROUTINE, AT_SEA);
        register.setStatus(Samples.SERIAL, Terminal.Status.SUSPENDED);
        pass(Duration.ofHours(20));
        assertThat(report(Samples.CIR).refusal()).isNotNull();
        register.setStatus(Samples.SERIAL, Terminal.Status.ACTIVE);
        pass(MINUTE);

        assertThat(open()).containsExactly("overdue warning", "silent notice");
    }
}
