package io.atalaya.core;

import static io.atalaya.simulator.iridium.Samples.CIR;
import static io.atalaya.simulator.iridium.Samples.IMEI;
import static io.atalaya.simulator.iridium.Samples.SERIAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.Bytes;
import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.register.Terminal;
import io.atalaya.simulator.iridium.Samples;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a change in the register means for frames, before and after it. */
class BindingChangesTest extends WiredCore {
    private static final Serial OTHER = new Serial("011000002");
    private static final Duration HOUR = Duration.ofHours(1);

    @BeforeEach
    void register() {
        registerSample();
    }

    @Test
    void aMessageRefusedOnTheWrongAddressIsStillHeardOnTheRightOne() {
        Bytes message = Samples.report(IMEI, CIR, clock.instant());
        receive(message, "192.0.2.5");
        assertThat(receive(message).refusal()).isNull();
        assertThat(positions()).hasSize(1);
    }

    @Test
    void aMistypedCirCanBeCorrectedInThePastEvenAfterAFirstTry() {
        Instant since = clock.instant();
        report(123465);
        clock.pass(HOUR);
        register.edit(SERIAL, Map.of("cir", "123465"), null);
        assertThat(quarantine.replay(List.of(1L)).get(0).refusal()).isNotNull();

        register.edit(SERIAL, Map.of("cir", "123465"), since);

        await().until(() -> positions().size() == 1);
        assertThat(receive(Samples.report(IMEI, CIR, since.plusSeconds(60)))
                        .refusal()
                        .reason())
                .isEqualTo(Reason.CIR_MISMATCH);
    }

    @Test
    void aReusedImeiDoesNotClaimItsFormerHoldersFrames() {
        Instant inService = clock.instant();
        clock.pass(HOUR);
        register.setStatus(SERIAL, Terminal.Status.RETIRED);
        Instant inTheDrawer = clock.pass(HOUR);
        clock.pass(HOUR);
        register.add(Samples.cells(OTHER, IMEI, CIR));

        receive(Samples.report(IMEI, CIR, inService));
        assertThat(receive(Samples.report(IMEI, CIR, inTheDrawer)).refusal().reason())
                .isEqualTo(Reason.UNKNOWN_TERMINAL);
        report(CIR);

        assertThat(positions()).extracting(Position::terminal).containsExactly(SERIAL, OTHER);
        assertThat(register.find(IMEI).serial()).isEqualTo(OTHER);
    }

    @Test
    void aSuspendedTerminalsFramesWaitForAReplayByHand() {
        register.setStatus(SERIAL, Terminal.Status.SUSPENDED);
        Receipt receipt = report(CIR);
        assertThat(receipt.refusal().reason()).isEqualTo(Reason.TERMINAL_SUSPENDED);
        register.setStatus(SERIAL, Terminal.Status.ACTIVE);
        assertThat(quarantine.replay(List.of(receipt.frame())))
                .containsExactly(new Receipt(receipt.frame(), false, null));
    }

    @Test
    void aLateReportBelongsToTheVesselThatCarriedTheTerminalThen() {
        Instant aboardTheFirst = clock.instant();
        register.edit(SERIAL, Map.of("cfr", "ESP000000001", "vessel", "UNO"), null);
        Instant moved = clock.pass(HOUR);
        clock.pass(HOUR);
        assertThat(register.edit(SERIAL, Map.of("cfr", "ESP000000002"), null).vessel())
                .isNull();
        register.edit(SERIAL, Map.of("cfr", "ESP000000002"), moved);
        Stream.of(aboardTheFirst.minus(HOUR), aboardTheFirst, moved)
                .forEach(time -> receive(Samples.report(IMEI, CIR, time)));
        assertThat(positions())
                .extracting(Position::cfr)
                .containsExactly("ESP000000001", "ESP000000001", "ESP000000002");
    }

    @Test
    void aCfrOnTwoTerminalsIsAmbiguous() {
        register.edit(SERIAL, Map.of("cfr", "ESP000099999"), null);
        assertThat(register.find("esp000099999").serial()).isEqualTo(SERIAL);
        register.add(Samples.cells(OTHER, "300234010000020", 2));
        register.edit(OTHER, Map.of("cfr", "ESP000099999"), null);
        assertThatThrownBy(() -> register.find("ESP000099999"))
                .hasMessage("'ESP000099999' could be 011000001 or 011000002; give the serial.");
    }
}
