package io.atalaya.itests.wired;

import static io.atalaya.itests.Samples.CIR;
import static io.atalaya.itests.Samples.IMEI;
import static io.atalaya.itests.Samples.SERIAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.Bytes;
import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.register.Terminal;
import io.atalaya.itests.Samples;
import io.atalaya.simulator.iridium.Payloads;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AuthorizationTest extends Wired {
    private static final Serial OTHER = new Serial("011000002");
    private static final Duration HOUR = Duration.ofHours(1);

    @BeforeEach
    void register() {
        registerSample();
    }

    @Test
    void aRefusalNamesTheValuesThatDisagree() {
        assertThat(report(999).refusal().detail())
                .isEqualTo(
                        "The frame carries CIR 999, but terminal 011000001 was bound to CIR 123456 at 2026-03-15T12:00:00Z.");
        assertThat(receive(Samples.report(IMEI, CIR, clock.instant()), "192.0.2.5")
                        .refusal()
                        .detail())
                .isEqualTo(
                        "The frame arrived on 192.0.2.5, but terminal 011000001 was bound to CSP IP 127.0.0.1 at 2026-03-15T12:00:00Z.");
    }

    @Test
    void aMessageRefusedOnTheWrongAddressIsStillHeardOnTheRightOne() {
        Bytes message = Samples.report(IMEI, CIR, clock.instant());
        receive(message, "192.0.2.5");
        assertThat(receive(message).refusal()).isNull();
        assertThat(positions()).hasSize(1);
    }

    @Test
    void aLateFrameIsJudgedByTheBindingInForceWhenItWasSent() {
        Instant before = clock.instant();
        clock.pass(HOUR);
        register.edit(SERIAL, Map.of("cir", "777"), null);
        clock.pass(HOUR);

        assertThat(receive(Samples.report(IMEI, CIR, before)).refusal()).isNull();
        assertThat(receive(Samples.report(IMEI, 777, before)).refusal().reason())
                .isEqualTo(Reason.CIR_MISMATCH);
        assertThat(report(777).refusal()).isNull();
        assertThat(report(CIR).refusal().reason()).isEqualTo(Reason.CIR_MISMATCH);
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
    void aCorrectionCannotOverlapAnotherTerminalsPast() {
        Instant whileHeld = clock.instant();
        register.add(Samples.cells(OTHER, "300234010000020", 2));
        clock.pass(HOUR);
        register.setStatus(SERIAL, Terminal.Status.RETIRED);
        assertThatThrownBy(() -> register.edit(OTHER, Map.of("cir", "123456"), whileHeld))
                .hasMessage("CIR 123456 belonged to terminal 011000001 until 2026-03-15T13:00:00Z.");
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
    void aTerminalWithNoAddressIsBoundByItsFirstGoodReport() {
        String imei = "300234010000020";
        register.add(Map.of("serial", OTHER.digits(), "carrier", "iridium", "imei", imei, "cir", "2"));
        assertThat(receive(Samples.report(imei, 3, clock.instant()), "192.0.2.3")
                        .refusal()
                        .reason())
                .isEqualTo(Reason.CIR_MISMATCH);
        assertThat(receive(Samples.report(imei, 2, clock.instant()), "192.0.2.4")
                        .refusal())
                .isNull();
        assertThat(receive(Samples.report(imei, 2, clock.instant()), "192.0.2.3")
                        .refusal()
                        .reason())
                .isEqualTo(Reason.ADDRESS_MISMATCH);
    }

    @Test
    void aClearedAddressIsBoundAfresh() {
        register.edit(SERIAL, Map.of("csp_ip", ""), null);
        clock.pass(HOUR);
        assertThat(receive(Samples.report(IMEI, CIR, clock.instant()), "192.0.2.4")
                        .refusal())
                .isNull();
        assertThat(report(CIR).refusal().reason()).isEqualTo(Reason.ADDRESS_MISMATCH);
    }

    @Test
    void aSessionTimeOfZeroDoesNotBringARetiredTerminalBack() {
        register.setStatus(SERIAL, Terminal.Status.RETIRED);
        Bytes report = Payloads.report(CIR, 0x0B, Samples.fix(clock.pass(HOUR)), false);
        assertThat(receive(Samples.session(IMEI, Instant.EPOCH, report))
                        .refusal()
                        .reason())
                .isEqualTo(Reason.UNKNOWN_TERMINAL);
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
