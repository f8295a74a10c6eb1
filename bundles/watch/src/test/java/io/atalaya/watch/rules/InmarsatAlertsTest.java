package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.Bytes;
import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.command.Command;
import io.atalaya.api.command.Instruction;
import io.atalaya.api.command.Request;
import io.atalaya.codec.inmarsat.InmarsatCodec;
import io.atalaya.codec.inmarsat.InmarsatCommands;
import io.atalaya.codec.inmarsat.InmarsatEnroller;
import io.atalaya.simulator.inmarsat.Records;
import io.atalaya.simulator.iridium.Samples;
import io.atalaya.watch.WiredWatch;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What only an Inmarsat-C terminal does: stop for a change of interval, and pass on a text. */
class InmarsatAlertsTest extends WiredWatch {
    private static final Serial SERIAL = new Serial("021000002");

    @BeforeEach
    void install() {
        plugins.addCodec(new InmarsatCodec());
        plugins.addEncoder(new InmarsatCommands());
        register.addEnroller(new InmarsatEnroller());
        register.add(Map.of(
                "serial", SERIAL.digits(), "carrier", "inmarsat", "imn", "422412345", "dnid", "1", "member", "1"));
    }

    @Test
    void anIntervalThatIsNeverAcknowledgedIsFollowedByAStart() {
        long start = intervalThatExpires();
        assertThat(link.last().step().address().get("line")).isEqualTo("poll 1,I,1,D,1,422412345,5,1");
        hearRecord(Records.delivered((int) start, clock.instant(), 422_412_345));
        awaitState(start, Command.State.DONE);
        pass(MINUTE);
        assertThat(details("left-stopped")).isEmpty();
    }

    @Test
    void theStartDoesNotWaitForTheDeadline() {
        long interval = intervalAwaitingItsAcknowledgement();
        clock.pass(Duration.ofMinutes(17));
        assertThat(awaitState(interval, Command.State.FAILED).detail())
                .startsWith("Step 2 of 3: No acknowledgement came.");
        awaitState(interval + 1, Command.State.SENT);
    }

    @Test
    void ifThatFailsTooTheAlarmLastsUntilItReportsByItself() {
        commands.cancel(intervalThatExpires(), "ana");
        pass(MINUTE);
        assertThat(open()).contains("left-stopped alarm");
        assertThat(details("left-stopped"))
                .singleElement()
                .asString()
                .contains("command 2, ended cancelled: Withdrawn by ana.");

        awaitState(
                commands.request(new Request(SERIAL, new Instruction.Poll(false), "tester"))
                        .id(),
                Command.State.SENT);
        reportAfter(MINUTE);
        assertThat(open()).contains("left-stopped alarm");
        reportAfter(Duration.ofMinutes(15));
        assertThat(open()).doesNotContain("left-stopped alarm");
    }

    @Test
    void orUntilAStartGetsThrough() {
        commands.cancel(intervalThatExpires(), "ana");
        pass(MINUTE);
        long start = awaitState(
                        commands.request(new Request(SERIAL, new Instruction.Start(), "tester"))
                                .id(),
                        Command.State.SENT)
                .id();
        hearRecord(Records.delivered((int) start, clock.instant(), 422_412_345));
        pass(MINUTE);
        assertThat(details("left-stopped")).hasSize(1);
        assertThat(open()).doesNotContain("left-stopped alarm");
    }

    @Test
    void eachTextIsANoticeUntilItIsAcknowledged() {
        hearRecord(Records.text(1, 1, clock.instant(), 422_412_345, "AVERÍA EN\r\nMÁQUINAS"));
        hearRecord(Records.text(2, 1, clock.instant(), 422_412_345, "VOLVEMOS"));
        pass(MINUTE);
        pass(MINUTE);
        assertThat(details("text"))
                .containsExactly(
                        "Sent at 2026-03-15T12:15:00Z: AVERÍA EN MÁQUINAS", "Sent at 2026-03-15T12:15:00Z: VOLVEMOS");
        assertThat(published("vms.alerts").toString()).contains("VOLVEMOS").doesNotContain("unrequested");

        long first = alerts().stream()
                .filter(alert -> alert.type().equals("text"))
                .findFirst()
                .orElseThrow()
                .id();
        storedAlerts().acknowledge(first, "ana", "Called them.");
        pass(MINUTE);
        assertThat(open()).containsOnlyOnce("text notice");
    }

    /** Returns the start that follows, once it is sent. */
    private long intervalAwaitingItsAcknowledgement() {
        long interval = commands.request(new Request(SERIAL, new Instruction.Interval(20), "tester"))
                .id();
        awaitState(interval, Command.State.SENT);
        hearRecord(Records.delivered((int) interval, clock.instant(), 422_412_345));
        await().until(() -> link.sent.size() == 2);
        return interval;
    }

    private long intervalThatExpires() {
        long interval = intervalAwaitingItsAcknowledgement();
        clock.pass(HOUR);
        assertThat(awaitState(interval, Command.State.EXPIRED).detail()).endsWith("so a start follows.");
        return awaitState(interval + 1, Command.State.SENT).id();
    }

    private void reportAfter(Duration time) {
        Instant now = clock.pass(time);
        hearRecord(Records.report(1, 1, now, 1, 1, Records.position(ROUTINE, Samples.fix(now))));
        pass(MINUTE);
    }

    private void hearRecord(Bytes record) {
        assertThat(intake.accept(new Frame("inmarsat", "link", Source.LIVE, "peer", clock.instant(), record, Map.of()))
                        .join()
                        .refusal())
                .isNull();
    }
}
