package io.atalaya.watch;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Serial;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.health.Health;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.watch.Alert;
import io.atalaya.simulator.iridium.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SilenceAlertsTest extends WiredWatch {
    @Test
    void overdueAndThenSilentOpenOnTimeAndCloseWithAReport() {
        hear(0x0B, AT_SEA);
        pass(Duration.ofMinutes(130));
        assertThat(open()).isEmpty();
        pass(Duration.ofMinutes(1));
        assertThat(open()).containsExactly("overdue warning");
        pass(Duration.ofMinutes(720 - 131));
        assertThat(open()).containsExactly("overdue warning");
        pass(Duration.ofMinutes(1));
        assertThat(open()).containsExactly("overdue warning", "silent alarm");
        hear(0x0B, AT_SEA);
        assertThat(open()).isEmpty();
        assertThat(published("vms.alerts"))
                .extracting(alert -> alert.get("closed").isJsonNull())
                .containsExactly(true, true, false, false);
    }

    @Test
    void aTerminalThatNeverReportedIsSilentTooAndTheFourthCaseOfAYearSaysSo() {
        settings.put("silentHours", 2);
        for (int round = 0; round < 4; round++) {
            pass(Duration.ofHours(3));
            hear(0x0B, AT_SEA);
        }
        List<String> cases = alerts(false).stream()
                .filter(alert -> alert.type().equals("silent"))
                .map(Alert::detail)
                .toList();
        assertThat(cases.get(0))
                .isEqualTo("Never heard since it was registered at 2026-03-15T12:00:00Z. Case 1 in 2026.");
        assertThat(cases.get(3)).endsWith("Case 4 in 2026: the device must be checked.");
    }

    @Test
    void aSuspendedTerminalIsNotWatched() {
        pass(Duration.ofHours(3));
        register.setStatus(Samples.SERIAL, Terminal.Status.SUSPENDED);
        pass(Duration.ofHours(12));
        assertThat(alerts(false)).extracting(Alert::type).containsExactly("overdue");
        assertThat(open()).isEmpty();

        register.setStatus(Samples.SERIAL, Terminal.Status.ACTIVE);
        pass(Duration.ofMinutes(1));
        assertThat(open()).containsExactly("overdue warning", "silent alarm");
    }

    @ParameterizedTest
    @CsvSource({"43.5, notice", "42, alarm"})
    void switchedOffIsANoticeInPortAndAnAlarmAtSea(double lat, String severity) throws IOException {
        zone("'name':'Vigo','kind':'port'");
        hear(0x44, new Place(lat, -9.5));
        pass(Duration.ofHours(13));
        assertThat(open()).containsExactly("switched-off " + severity, "overdue " + severity, "silent " + severity);
        hear(0x40, new Place(lat, -9.5));
        assertThat(open()).isEmpty();
    }

    @Test
    void ourOwnLinkDownIsOneAlertAndItsTerminalsAreHeldUntilTheBacklogIsIn() {
        hear(0x0B, AT_SEA);
        Instant wentDown = clock.instant();
        parts = List.of(link(Health.State.DOWN));
        pass(Duration.ofHours(14));
        assertThat(open()).containsExactly("link-down alarm");

        parts = List.of(link(Health.State.UP));
        for (int hour = 1; hour <= 7; hour++) {
            pass(Duration.ofMinutes(hour == 1 ? 10 : 1));
            hear(0x0B, new Fix(wentDown.plus(Duration.ofHours(hour)), AT_SEA, 3.0, 0, false), null);
        }
        assertThat(alerts(false)).extracting(Alert::type).containsExactly("link-down");
        assertThat(open()).isEmpty();

        pass(Duration.ofMinutes(3));
        assertThat(open()).as("the backlog is in, and it really is overdue").containsExactly("overdue warning");
    }

    @Test
    void aWholeFleetFallingQuietIsTheLinksFaultThoughItListens() {
        for (int number = 2; number <= 6; number++) {
            Serial serial = register.add(
                            Samples.cells(new Serial("01100000" + number), "30023401000009" + number, number))
                    .serial();
            register.edit(serial, Map.of("interval", "60"), null);
            deliver(Samples.report("30023401000009" + number, number, clock.instant()));
        }
        pass(Duration.ofHours(13));
        assertThat(alerts(false))
                .extracting(Alert::detail)
                .singleElement()
                .asString()
                .startsWith("Nothing has come by iridium since 2026-03-15T12:15:00Z, though 5 terminals were due.");
    }

    @Test
    void theGatewaysOwnDowntimeBlamesNobody() {
        hear(0x0B, AT_SEA);
        Instant queued = clock.pass(Duration.ofHours(1));
        clock.pass(Duration.ofHours(13));
        hear(0x0B, new Fix(queued, AT_SEA, 3.0, 0, false), null);
        pass(Duration.ofMinutes(1));
        assertThat(alerts(false)).isEmpty();
    }

    @Test
    void aPollIsUnansweredAfterTenMinutesUntilAnythingIsHeard() {
        send(new Instruction.Poll(false));
        pass(Duration.ofMinutes(9));
        assertThat(open()).isEmpty();
        pass(Duration.ofMinutes(1));
        assertThat(open()).containsExactly("poll-unanswered warning");
        hear(0x0B, AT_SEA);
        pass(Duration.ofMinutes(20));
        assertThat(open()).isEmpty();
    }

    @Test
    void aRestartAndARedeliveryRepeatNoAlertAndKeepTheAcknowledgement() {
        hear(0x41, AT_SEA);
        pass(Duration.ofHours(3));
        new StoredAlerts(store, clock).acknowledge(1, "officer", "Called the skipper");
        hear(0x0B, AT_SEA);
        List<Alert> before = alerts(false);
        restart();
        feedFrom(0);
        pass(Duration.ofMinutes(1));
        assertThat(alerts(false))
                .isEqualTo(before)
                .first()
                .extracting(Alert::note)
                .isEqualTo("Called the skipper");
    }

    @Test
    void aFleetOfSeveralPagesIsCalledToItsLastTerminal() throws IOException {
        String rows = IntStream.range(0, 600)
                .mapToObj(i -> "05%07d,iridium,3002340500%05d".formatted(i, i))
                .collect(joining("\n", "serial,carrier,imei\n", ""));
        register.importFile(Files.writeString(folder.resolve("fleet.csv"), rows), false);

        pass(Duration.ofHours(5));
        assertThat(open()).hasSize(601).containsOnly("overdue warning");

        register.setStatus(new Serial("050000599"), Terminal.Status.RETIRED);
        pass(Duration.ofMinutes(1));
        assertThat(alerts(true)).hasSize(600).extracting(Alert::terminal).doesNotContain(new Serial("050000599"));
    }
}
