package io.atalaya.authorization;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Fix;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Envelope;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.register.Terminal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BindingAuthorizerTest extends WiredAuthorizer {
    private static final Identifier ELSEWHERE = Identifier.address("192.0.2.5");

    @Test
    void aRefusalNamesTheValuesThatDisagree() {
        assertThat(judge(clock.instant(), ADDRESS, CIR)).isEqualTo("011000001");
        assertThat(judge(clock.instant(), ADDRESS, cir(999)))
                .isEqualTo(
                        "cir-mismatch: The frame carries CIR 999, but terminal 011000001 was bound to CIR 123456 at 2026-03-15T12:00:00Z.");
        assertThat(judge(clock.instant(), ELSEWHERE, CIR))
                .isEqualTo(
                        "address-mismatch: The frame arrived on 192.0.2.5, but terminal 011000001 was bound to CSP IP 127.0.0.1 at 2026-03-15T12:00:00Z.");
    }

    @Test
    void aLateFrameIsJudgedByTheBindingInForceWhenItWasSent() {
        Instant before = clock.instant();
        clock.pass(HOUR);
        declare(FIRST, IMEI, cir(777), ADDRESS);
        Instant after = clock.pass(HOUR);

        assertThat(judge(before, ADDRESS, CIR)).isEqualTo("011000001");
        assertThat(judge(before, ADDRESS, cir(777))).startsWith("cir-mismatch");
        assertThat(judge(after, ADDRESS, cir(777))).isEqualTo("011000001");
        assertThat(judge(after, ADDRESS, CIR)).startsWith("cir-mismatch");
    }

    @Test
    void aReusedImeiDoesNotClaimItsFormerHoldersFrames() {
        Instant inService = clock.instant();
        clock.pass(HOUR);
        declare(FIRST);
        Instant inTheDrawer = clock.pass(HOUR);
        Instant reused = clock.pass(HOUR);
        declare(SECOND, IMEI, CIR, ADDRESS);

        assertThat(judge(inService, ADDRESS, CIR)).isEqualTo("011000001");
        assertThat(judge(inTheDrawer, ADDRESS, CIR))
                .isEqualTo(
                        "unknown-terminal: No terminal held IMEI 300234010000010 at 2026-03-15T14:00:00Z: 011000002 had it only from 2026-03-15T15:00:00Z.");
        assertThat(judge(reused, ADDRESS, CIR)).isEqualTo("011000002");
    }

    @Test
    void aSessionTimeOfZeroDoesNotBringARetiredTerminalBack() {
        declare(FIRST);
        clock.pass(HOUR);

        assertThat(judge(Instant.EPOCH, ADDRESS, CIR))
                .isEqualTo(
                        "unknown-terminal: No terminal held IMEI 300234010000010 at 2026-03-15T13:00:00Z: 011000001 had it until 2026-03-15T12:00:00Z.");
    }

    @Test
    void aTerminalWithNoAddressIsBoundByItsFirstGoodReport() {
        Envelope outside = new Envelope(new Sender.Holder(imei("2")), clock.instant(), List.of(ADDRESS), Map.of());
        Envelope elsewhere = new Envelope(outside.sender(), clock.instant(), List.of(ELSEWHERE), Map.of());
        declare(SECOND, imei("2"), cir(2));

        assertThat(judge(outside, Map.of(), claiming(cir(3)))).startsWith("cir-mismatch");
        assertThat(judge(outside, Map.of(), Message.EMPTY))
                .as("a mailbox check proves nothing")
                .isEqualTo("011000002");
        assertThat(judge(elsewhere, Map.of(), claiming(cir(2)))).isEqualTo("011000002");
        assertThat(judge(outside, Map.of(), claiming(cir(2)))).startsWith("address-mismatch");
    }

    @Test
    void aClearedAddressIsBoundAfresh() {
        declare(FIRST, IMEI, CIR);
        Instant later = clock.pass(HOUR);

        assertThat(judge(later, ELSEWHERE, CIR)).isEqualTo("011000001");
        assertThat(judge(later, ADDRESS, CIR)).startsWith("address-mismatch");
    }

    @Test
    void aTerminalThatIsReadOverACableNeedsNoIdentity() {
        Envelope cable = new Envelope(new Sender.Known(FIRST), clock.instant(), List.of(), Map.of());

        assertThat(judge(cable, Map.of(), claiming(CIR))).isEqualTo("011000001");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PYF | FOREIGN | foreign
            ESP | FOREIGN | unknown-terminal: peer may not report vessels of the flag ESP, only: FRA,PYF.
            FRA | LIVE    | malformed: A foreign vessel's reports must have the source foreign.
            """)
    void anotherCentreReportsOnlyItsOwnFlags(String flag, Source source, String verdict) {
        Envelope envelope =
                new Envelope(new Sender.Foreign("FA0001", flag, null), clock.instant(), List.of(), Map.of());
        Report report = Report.remembered(new Fix(clock.instant(), null, null, null, null), source);

        assertThat(judge(envelope, Map.of(Frame.FLAGS, "FRA,PYF"), new Message(List.of(), List.of(report), List.of())))
                .isEqualTo(verdict);
    }

    @Test
    void noOtherCentreReportsAVesselThatCarriesOneOfOurTerminals() {
        Envelope envelope = new Envelope(
                new Sender.Foreign("FRA000000001", "FRA", "fra000000001"), clock.instant(), List.of(), Map.of());
        for (Terminal.Status status : List.of(Terminal.Status.ACTIVE, Terminal.Status.RETIRED)) {
            store.change(tables -> tables.terminals()
                    .save(new Terminal(
                            SECOND,
                            "any",
                            status,
                            "FRA000000001",
                            null,
                            null,
                            Map.of(),
                            List.of(),
                            List.of(),
                            Map.of())));
            assertThat(judge(envelope, Map.of(Frame.FLAGS, "FRA"), Message.EMPTY))
                    .contains(status == Terminal.Status.ACTIVE ? "carries one of this centre's terminals" : "foreign");
        }
    }

    private static Message claiming(Identifier cir) {
        return new Message(List.of(cir), List.of(), List.of());
    }
}
