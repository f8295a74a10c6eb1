package io.atalaya.codec.iridium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.Bytes;
import io.atalaya.api.Event;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.carrier.Enrolment;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.elb.BitReader;
import io.atalaya.elb.Model;
import io.atalaya.elb.Vector;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The bytes here are the vectors' report, changed by hand. */
class ModelReadingsTest {
    private static final String REPORT = "0001e2402a39708acc2cbe1e7ea37aa500";
    private static final String ACK = "0001e2402a39708acc2cbe1e7ea37aa580";
    private static final Instant TIME = Instant.parse("2026-03-15T10:37:00Z");
    private static final Place VIGO = new Place(42.240667, -8.720667);

    @ParameterizedTest
    @ValueSource(strings = {"00", "ff", "00f12000", "0102030405060708090a0b0c0d0e0f101112"})
    void aMakersFurtherBytesAreLeftInTheFrame(String tail) throws FrameException {
        assertThat(fix(REPORT + tail, Map.of()))
                .extracting(Fix::place, Fix::time)
                .containsExactly(VIGO, TIME);
    }

    @Test
    void extraBytesBoundsThemAndTellsFourFromACir() throws FrameException {
        assertThatThrownBy(() -> read(REPORT + "0000", Map.of("extra_bytes", "1")))
                .hasMessage("The payload has 2 bytes more than code 0b needs, and extra_bytes is 1.");
        assertThat(read(REPORT + "00", Map.of("extra_bytes", "1")).reports()).hasSize(1);
        List<Notice> plain = List.of(new Notice.Acknowledged(TIME, null));
        assertThat(read(ACK + "00018480", Map.of("extra_bytes", "4")).notices()).isEqualTo(plain);
        assertThat(read(ACK + "0001848000", Map.of()).notices()).isEqualTo(plain);
        assertThat(read(ACK + "00f1200055", Map.of()).notices())
                .containsExactly(new Notice.Loaded(TIME, new Cir(123456).identifier()));
    }

    @Test
    void anAntennaCutWithAPlaceOfAllOnesIsTheEventWithNoPlace() throws FrameException {
        Report report =
                read("0001e240ffffffffff08be1e7ea37aa500", Map.of()).reports().get(0);
        assertThat(report.event()).isEqualTo(Event.ANTENNA_DISCONNECTED);
        assertThat(report.fix()).extracting(Fix::place, Fix::time).containsExactly(null, TIME);
    }

    @ParameterizedTest
    @CsvSource({
        "0000000000, zero, none",
        "0000000000, ones, place",
        "0000000000, impossible, none",
        "fffffffffe, zero, refused",
        "fffffffffe, ones, none",
        "5b00000000, both, refused",
        "5b00000000, impossible, none"
    })
    void noFixSaysWhichPlacesAreNone(String place, String noFix, String outcome) throws FrameException {
        String payload = "0001e240" + place + "2cbe1e7ea37aa500";
        if (outcome.equals("refused")) {
            assertThatThrownBy(() -> read(payload, Map.of("no_fix", noFix))).hasMessageContaining("latitude degrees");
        } else {
            assertThat(fix(payload, Map.of("no_fix", noFix)))
                    .extracting(Fix::place, Fix::time)
                    .containsExactly(outcome.equals("none") ? null : new Place(0, 0), TIME);
        }
    }

    @Test
    void theYearCountsFromItsBase() throws FrameException {
        assertThat(fix(REPORT.replace("7ea", "01a"), Map.of("year_base", "2000"))
                        .time())
                .isEqualTo(TIME);
    }

    /** The answers are OpenSSL's, for des-ede3-ofb with each IV. */
    @ParameterizedTest
    @CsvSource({
        "imei, all, ec9a4b2481b8bc33bb8f68f79f291266d8",
        "imei-bcd, data, 0001e240c51ccb14d6b241c0556cf84c27",
        "imei-number, all, 75f9aa284c8a8fd4991e947b0007c9178d"
    })
    void theIvMayComeFromTheImei(String cipher, String covers, String payload) throws FrameException {
        Vector vector = Vector.named("ciphers-and-serial", "iridium-cipher-header");
        Message message = new IridiumCodec()
                .decode(
                        IridiumCodecTest.frame(vector.bytes().slice(0, 37).concat(Bytes.fromHex(payload))),
                        new TerminalSettings(Map.of("cipher", cipher, "cipher_covers", covers), vector.bytes("key")));
        assertThat(message).isEqualTo(read(REPORT, Map.of()));
    }

    @Test
    void aTerminalsSettingsAreKeptInOneSpellingAndBadOnesRefused() {
        IridiumEnroller enroller = new IridiumEnroller();
        Map<String, String> cells = Map.of(
                "imei",
                "300234010000010",
                "cir",
                "7",
                "csp_ip",
                "192.0.2.1",
                "cipher",
                "IMEI_BCD",
                "year_base",
                "2000.0",
                "extra_bytes",
                "Any");
        Enrolment enrolment = enroller.enrol(Enrolment.NONE, cells);
        assertThat(enroller.columns()).containsAll(cells.keySet()).doesNotContain("profile");
        assertThat(enrolment.settings())
                .isEqualTo(Map.of("cipher", "imei-bcd", "year_base", "2000", "extra_bytes", "any"));
        assertThat(enrolment.holdings())
                .map(held -> held.identifier().value())
                .containsExactly("300234010000010", "7", "192.0.2.1");
        assertThatThrownBy(() -> enroller.enrol(enrolment, Map.of("no_fix", "nines")))
                .hasMessage("no_fix 'nines' is not one of both, zero, ones, impossible.");
        assertThatThrownBy(() -> enroller.enrol(enrolment, Map.of("imei", "")))
                .hasMessageStartingWith("imei is missing");
        assertThatThrownBy(() -> enroller.enrol(enrolment, Map.of("imei", "300234000000000")))
                .hasMessageContaining("rounding");
    }

    @Test
    void theProbeIsOfferedEachReadingOnceAndTheUsualFirst() {
        List<Map<String, String>> readings = new IridiumCodec().readings();
        assertThat(readings.stream().map(Model::of).distinct()).hasSize(600).startsWith(Model.USUAL);
        assertThat(readings).hasSize(600);
    }

    private static Fix fix(String hex, Map<String, String> model) throws FrameException {
        return read(hex, model).reports().get(0).fix();
    }

    private static Message read(String hex, Map<String, String> model) throws FrameException {
        return Payload.read(new BitReader(Bytes.fromHex(hex)), Model.of(model), null);
    }
}
