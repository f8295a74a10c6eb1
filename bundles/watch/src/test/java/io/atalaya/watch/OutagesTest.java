package io.atalaya.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.atalaya.api.Fix;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.evidence.Box;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.HealthCheck;
import io.atalaya.api.health.Tally;
import io.atalaya.api.watch.Alert;
import io.atalaya.simulator.iridium.Samples;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** When the centre cannot hear, its terminals are not blamed; but only those that it cannot hear, and not for ever. */
class OutagesTest extends WiredWatch {
    private static final List<Health> UP = List.of(link("main", Health.State.UP));
    private static final List<Health> DOWN = List.of(link("main", Health.State.DOWN));

    @Test
    void aLinkThatIsDownIsOneAlertAndItsTerminalsAreHeldUntilTheBacklogIsIn() {
        hear(ROUTINE, AT_SEA);
        Instant wentDown = clock.instant();
        parts = DOWN;
        pass(Duration.ofHours(14));
        assertThat(open()).containsExactly("link-down alarm");

        parts = UP;
        for (int hour = 1; hour <= 7; hour++) {
            pass(Duration.ofMinutes(hour == 1 ? 10 : 1));
            Instant sent = wentDown.plus(Duration.ofHours(hour));
            deliver(Box.SAMPLE.report(ROUTINE, new Fix(sent, AT_SEA, 0.0, 0, false), sent));
        }
        assertThat(alerts()).extracting(Alert::type).containsExactly("link-down");
        assertThat(open()).isEmpty();

        pass(Duration.ofMinutes(3));
        assertThat(open()).as("the backlog is in, and it really is overdue").containsExactly("overdue warning");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 15})
    void reportsThatKeepComingLateCannotRenewTheHold(int minutesLate) {
        Box chatty = addTerminal(2, "ESP000000002");
        hear(ROUTINE, AT_SEA);
        parts = DOWN;
        pass(Duration.ofHours(3));
        parts = UP;
        pass(MINUTE);
        assertThat(health())
                .extracting(Health::state, Health::reason)
                .containsExactly(
                        Health.State.DEGRADED,
                        "Watching. Alerts of silence are on hold for iridium until 2026-03-15T15:25:30Z, or 2026-03-15T15:35:30Z at the latest.");
        assertThat(health().counts()).containsEntry("on-hold", 2L);

        for (int minute = 0; minute < 20; minute++) {
            deliver(chatty.report(ROUTINE, aged(minutesLate, AT_SEA), clock.instant()));
            pass(MINUTE);
        }
        assertThat(alerts("overdue")).extracting(Alert::terminal).containsExactly(Samples.SERIAL);
        assertThat(health()).extracting(Health::state, Health::reason).containsExactly(Health.State.UP, "Watching.");
    }

    @Test
    void norCanALinkThatKeepsFailingForAMoment() {
        hear(ROUTINE, AT_SEA);
        for (int round = 0; round < 30; round++) {
            parts = DOWN;
            pass(MINUTE);
            parts = UP;
            for (int minute = 0; minute < 5; minute++) {
                pass(MINUTE);
            }
        }

        assertThat(open()).containsExactly("overdue warning");
    }

    @Test
    void oneDeadLinkHoldsOnlyTheTerminalsThatReportThroughIt() {
        Box other = addTerminal(2, "ESP000000002");
        hear(ROUTINE, AT_SEA);
        intake.accept(new Frame(
                        "iridium",
                        "iridium-spare",
                        Source.LIVE,
                        "peer",
                        clock.instant(),
                        other.report(ROUTINE, fix(AT_SEA), clock.instant()),
                        Map.of(Frame.ADDRESS, Samples.ADDRESS)))
                .join();
        parts = List.of(link("test", Health.State.UP), link("spare", Health.State.DOWN));
        pass(Duration.ofHours(3));

        assertThat(alerts())
                .extracting(Alert::type, Alert::terminal)
                .containsExactly(tuple("link-down", null), tuple("overdue", Samples.SERIAL));
        assertThat(health().reason()).endsWith("on hold for iridium-spare while it is down.");
    }

    @Test
    void aLinkOfAnotherNameMaySayWhoseItIs() {
        hear(ROUTINE, AT_SEA);
        Health mailbox = new Tally()
                .health("mailbox", Health.State.UP, "Reading.")
                .withCount(HealthCheck.CARRIES + "iridium", 1);
        parts = List.of(mailbox);
        pass(Duration.ofHours(3));
        assertThat(open()).as("the carrier is heard").containsExactly("overdue warning");

        parts = List.of(mailbox.with(Health.State.DOWN, "As told."));
        pass(MINUTE);
        assertThat(details("link-down")).singleElement().asString().startsWith("mailbox is down");
    }

    @Test
    void aLinkIsHeardWhileAnotherNodeHasItUp() {
        parts = DOWN;
        NodeLinks otherNode = new NodeLinks(store, () -> UP, clock);
        clock.pass(Duration.ofSeconds(50));
        otherNode.report();
        clock.pass(Duration.ofSeconds(-50));
        pass(MINUTE);
        assertThat(open()).isEmpty();

        pass(MINUTE);
        assertThat(open()).as("the other node has died").containsExactly("link-down alarm");
    }

    @Test
    void aLinkThatStandsByIsNotHeardByItself() {
        parts = List.of(link("main", Health.State.UP).withCount(HealthCheck.STANDING_BY, 1));
        pass(MINUTE);

        assertThat(open()).containsExactly("link-down alarm");
    }

    @Test
    void anotherPartThatStaysDownIsAnAlarmAndHoldsNothing() {
        List<Health> recipientDown = List.of(UP.get(0), new Tally().health("naf-neafc", Health.State.DOWN, "Refused."));
        parts = recipientDown;
        pass(MINUTE);
        parts = UP;
        pass(MINUTE);
        assertThat(alerts()).as("one check's stumble").isEmpty();

        parts = recipientDown;
        pass(Duration.ofHours(3));
        assertThat(open()).containsExactly("part-down alarm", "overdue warning");
        assertThat(details("part-down")).containsExactly("naf-neafc is down: Refused.");

        parts = UP;
        pass(MINUTE);
        assertThat(open()).containsExactly("overdue warning");
    }

    @Test
    void aWholeFleetFallingQuietIsTheLinksFaultThoughItListens() {
        for (int number = 2; number <= 6; number++) {
            deliver(addTerminal(number, "ESP00000000" + number).report(ROUTINE, fix(AT_SEA), clock.instant()));
        }
        pass(Duration.ofHours(13));

        assertThat(alerts())
                .extracting(Alert::detail)
                .singleElement()
                .asString()
                .startsWith("Nothing has come by iridium since 2026-03-15T12:15:00Z, though 5 terminals were due.");
    }

    @Test
    void theGatewaysOwnDowntimeBlamesNobody() {
        hear(ROUTINE, AT_SEA);
        Instant queued = clock.pass(HOUR);
        clock.pass(Duration.ofHours(13));
        hear(ROUTINE, new Fix(queued, AT_SEA, 3.0, 0, false));
        pass(MINUTE);

        assertThat(alerts()).isEmpty();
        assertThat(health().reason()).contains("on hold after the gateway's start");
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "5, 3", "30, 8"})
    void aRunningHoldEndsNoLaterThanANewSettingAllows(String backlogMinutes, int minutesLeft) {
        hear(ROUTINE, AT_SEA);
        clock.pass(Duration.ofHours(3));
        for (int minute = 0; minute < 3; minute++) {
            pass(MINUTE);
        }
        settings.put("backlogMinutes", backlogMinutes);
        for (int minute = 0; minute < minutesLeft; minute++) {
            assertThat(open()).isEmpty();
            pass(MINUTE);
        }
        watch().check(new NodeLinks(store, () -> parts, clock).ofEveryNode());

        assertThat(open()).containsExactly("overdue warning");
    }
}
