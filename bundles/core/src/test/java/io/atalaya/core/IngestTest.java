package io.atalaya.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonParser;
import io.atalaya.api.Source;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.carrier.Refusal;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.StoredFrame;
import io.atalaya.elb.Vector;
import io.atalaya.simulator.iridium.Samples;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class IngestTest extends WiredCore {
    @Test
    void everyMessageOfTheSequenceHasItsStatedOutcome() {
        registerSample();
        for (Vector vector : Vector.all("directip-sequence")) {
            String outcome = vector.text("outcome");
            int positionsBefore = positions().size();
            long framesBefore = evidence.frames(Selection.ALL).count();

            Receipt receipt = receive(vector.bytes());

            assertThat(positions())
                    .as(vector.toString())
                    .hasSize(positionsBefore + (outcome.startsWith("one position") ? 1 : 0));
            assertThat(evidence.frames(Selection.ALL).count())
                    .as(vector.toString())
                    .isEqualTo(framesBefore + (outcome.endsWith("nothing new") ? 0 : 1));
            assertThat(evidence.frame(receipt.frame()).orElseThrow().frame().bytes())
                    .isEqualTo(vector.bytes());
            if (outcome.startsWith("quarantined")) {
                assertThat(outcome)
                        .startsWith("quarantined: " + Words.of(receipt.refusal().reason()) + ";");
            } else {
                assertThat(receipt.refusal()).as(vector.toString()).isNull();
            }
        }
        assertThat(published("vms.positions")).hasSize(4);
    }

    /** The id was worked out apart from the code; consumers and stored rows rely on it never changing. */
    @Test
    void theBusMessageIsExactlyThis() {
        registerSample();
        register.edit(Samples.SERIAL, Map.of("cfr", "ESP000099999"), null);
        receive(Vector.named("directip-sequence", "position").bytes());
        assertThat(published("vms.positions"))
                .containsExactly(JsonParser.parseString("""
                {"version":1, "id":"97062221-a58f-8b15-b180-5ed1f9444ae5", "terminal":"011000001", "carrier":"iridium",
                 "cfr":"ESP000099999", "time":"2026-03-15T10:37:00Z", "received":"2026-03-15T12:00:00Z",
                 "lat":42.240667, "lon":-8.720667, "speed":9.4, "course":271, "fishing":false, "event":"routine",
                 "code":11, "source":"live", "frame":1, "signal":null, "antennaCurrent":null, "detail":null,
                         "carried":"2026-03-15T10:37:50Z", "clock":"ok",
                "flag":null, "ircs":null, "vessel":null, "correction":null, "effectiveTime":"2026-03-15T10:37:00Z"}""").getAsJsonObject());
    }

    @Test
    void aRedeliveryAfterARestartIsStillOne() {
        registerSample();
        Receipt first = report(Samples.CIR);
        restart();
        assertThat(report(Samples.CIR)).isEqualTo(new Receipt(first.frame(), true, null));
        assertThat(positions()).hasSize(1);
    }

    @Test
    void framesLeaveQuarantineByThemselvesOnceTheirTerminalIsRegistered() {
        Instant arrived = clock.instant();
        assertThat(report(Samples.CIR).refusal())
                .isEqualTo(
                        new Refusal(Reason.UNKNOWN_TERMINAL, "No terminal is registered with IMEI 300234010000010."));
        clock.pass(Duration.ofDays(2));
        registerSample();
        await().until(() -> held().isEmpty());
        assertThat(positions()).singleElement().extracting(Position::received).isEqualTo(arrived);
        assertThat(evidence.frame(1).orElseThrow().released()).isEqualTo(clock.instant());
    }

    @Test
    void framesWaitForTheirCodecAcrossARestart() {
        registerSample();
        plugins.removeCodec(iridium);
        assertThat(report(Samples.CIR).refusal().reason()).isEqualTo(Reason.NO_CODEC);
        restart();
        plugins.addCodec(iridium);
        await().until(() -> positions().size() == 1);
    }

    @Test
    void nothingIsAcceptedWhileTheAuthorizerIsAway() {
        registerSample();
        plugins.unsetAuthorizer(authorizer);
        report(Samples.CIR);
        report(999);
        assertThat(positions()).isEmpty();
        plugins.setAuthorizer(authorizer);
        await().untilAsserted(() ->
                assertThat(held()).extracting(frame -> frame.refusal().reason()).containsExactly(Reason.CIR_MISMATCH));
        assertThat(positions()).hasSize(1);
    }

    @Test
    void aReplayWithoutTheCodecLeavesTheVerdictAsItWas() {
        report(Samples.CIR);
        List<StoredFrame> before = held();
        plugins.removeCodec(iridium);
        quarantine.replay(List.of(1L));
        assertThat(held()).isEqualTo(before);
    }

    @Test
    void aRescuedFrameIsStored() {
        registerSample();
        intake.rescue(new Frame(
                "iridium",
                "link",
                Source.LIVE,
                "peer",
                clock.instant(),
                Samples.report(Samples.IMEI, Samples.CIR, clock.instant()),
                Map.of()));
        await().until(() -> positions().size() == 1);
    }

    @Test
    void aFixFromTheFutureIsKeptButIsNotTheCurrentPosition() {
        registerSample();
        receive(Samples.report(Samples.IMEI, Samples.CIR, Instant.parse("2096-01-01T00:00:00Z")));
        report(Samples.CIR);
        assertThat(positions()).hasSize(2);
        assertThat(evidence.currentPosition(Samples.SERIAL)
                        .orElseThrow()
                        .report()
                        .fix()
                        .time())
                .isEqualTo(clock.instant());
    }

    @Test
    void replayByHandNamesAFrameThatDoesNotExistAndLeavesAnAcceptedOneAlone() {
        registerSample();
        long accepted = report(Samples.CIR).frame();
        assertThatThrownBy(() -> quarantine.replay(List.of(accepted, 99L))).hasMessage("There is no frame 99.");
        assertThat(quarantine.replay(List.of(accepted))).containsExactly(new Receipt(accepted, true, null));
        assertThat(published("vms.positions")).hasSize(1);
    }

    @Test
    void aRescuedFrameOutlastsAChangeOfTheStore() {
        quarantine.close();
        intake.rescue(new Frame(
                "iridium",
                "iridium-test",
                Source.LIVE,
                "peer",
                clock.instant(),
                Samples.report(Samples.IMEI, Samples.CIR, clock.instant()),
                Map.of()));

        restart();

        await().until(() -> evidence.frames(Selection.ALL).count() == 1);
    }
}
