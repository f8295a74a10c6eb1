package io.atalaya.codec.iridium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import io.atalaya.api.Bytes;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Envelope;
import io.atalaya.api.carrier.Field;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.elb.BitReader;
import io.atalaya.elb.Vector;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IridiumCodecTest {
    private static final String HEADER = "01001c 00000007 333030323334303130303030303130 00 0000 0000 69b68c3a";
    private static final String PAYLOAD = "020011 0001e2402a39708acc2cbe1e7ea37aa500";

    private final IridiumCodec codec = new IridiumCodec();

    static Frame frame(Bytes bytes) {
        return new Frame(
                "iridium",
                "test",
                Source.LIVE,
                "peer",
                Instant.parse("2026-03-15T11:00:00Z"),
                bytes,
                Map.of(Frame.ADDRESS, "192.0.2.1"));
    }

    @Test
    void opensTheEnvelope() throws FrameException {
        Envelope envelope =
                codec.open(frame(Vector.named("directip-sequence", "position").bytes()));
        assertThat(envelope.sender()).isEqualTo(new Sender.Holder(new Imei("300234010000010").identifier()));
        assertThat(envelope.sent()).isEqualTo("2026-03-15T10:37:50Z");
        assertThat(envelope.claims()).containsExactly(Identifier.address("192.0.2.1"));
        assertThat(envelope.header())
                .contains(
                        entry("cdr", 4_000_000_000L),
                        entry("momsn", 65_535),
                        entry("networkLat", 42.24),
                        entry("networkLon", -8.72),
                        entry("networkRadiusKm", 4L));
    }

    @Test
    void realPayloadsOfOtherApplicationsAreCutOutExactlyAndMakeNoPosition() throws Exception {
        for (Vector capture : Vector.captures("directip-captures")) {
            assertThat(MoMessage.read(new BitReader(capture.bytes())).payload().hex())
                    .isEqualTo(capture.expect().get("payload_hex").getAsString());
            assertThatThrownBy(() -> codec.decode(frame(capture.bytes()), TerminalSettings.NONE))
                    .isInstanceOf(FrameException.class);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "02 0033" + HEADER + PAYLOAD + "|protocol revision 2",
                "01 0034" + HEADER + PAYLOAD + "|message length is 52, but 51 bytes follow",
                "01 0014" + PAYLOAD + "|no MO header",
                "01 0047" + HEADER + PAYLOAD + PAYLOAD + "|Element 02 comes twice",
                "01 0022" + HEADER + "020000|MO payload length is 0, not 1 to 1960",
                "01 0023" + HEADER + "030001 00|location length is 1, not 11",
                "01 0021" + HEADER + "0200|Cut short in the element length",
                "01 001f 01001c 00000007 33303032333430313030303030311b 00 0000 0000 69b68c3a|IMEI is not 15 digits"
            })
    void namesWhatIsWrongWithAnEnvelope(String hex, String cause) {
        assertThatThrownBy(() -> codec.open(frame(Bytes.fromHex(hex))))
                .isInstanceOf(FrameException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aFailedSessionsPayloadIsNotTrusted() {
        Frame frame = frame(Bytes.fromHex("01 0033" + HEADER.replace(" 00 ", " 0d ") + PAYLOAD));
        assertThatThrownBy(() -> codec.decode(frame, TerminalSettings.NONE))
                .hasMessage("Session status 13 (radio link lost) cannot carry a payload.");
    }

    @Test
    void anImpossibleNetworkEstimateDoesNotCostTheReport() throws FrameException {
        Frame frame = frame(Bytes.fromHex("01 0041" + HEADER + "03000b 00 ff0000 000000 00000004" + PAYLOAD));
        assertThat(codec.open(frame).header()).doesNotContainKey("networkLat");
        assertThat(codec.decode(frame, TerminalSettings.NONE).reports()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"01 0033" + HEADER + PAYLOAD, "0001e2402a39708acc2cbe1e7ea37aa500"})
    void explainsAWholeMessageOrABarePayload(String hex) throws FrameException {
        List<Field> fields = new ArrayList<>();
        codec.explain(Bytes.fromHex(hex), TerminalSettings.NONE, fields::add);
        assertThat(fields)
                .containsSubsequence(
                        new Field("CIR", 32, "123456"),
                        new Field("place", 0, "42.240667, -8.720667"),
                        new Field("knots", 0, "9.4"),
                        new Field("ack", 1, "0"));
    }

    /** The fourth is a failed attempt, and the fifth its retry under the same MOMSN. */
    @ParameterizedTest
    @CsvSource({
        "0, 2210993241, 0, 8, 2018-02-13T00:10:12Z, 62.038233, 129.639117, 2",
        "1, 2584454646, 0, 281, 2018-03-26T13:28:51Z, 62.4465, 129.2894, 5",
        "2, 1364432488, 0, 221, 2016-04-04T04:17:35Z, 62.042383, 129.7468, 9",
        "3, 2590218208, 13, 282, 2018-03-27T03:05:12Z, 62.46665, 129.22935, 7",
        "4, 2592090547, 0, 282, 2018-03-27T07:52:44Z, 62.3972, 129.191417, 8",
        "5, 2598090447, 0, 283, 2018-03-27T21:55:22Z, 62.426333, 129.34935, 5"
    })
    void realHeadersAndEstimatesAreReadExactly(
            int line, long cdr, int status, int momsn, String time, double lat, double lon, long radius)
            throws Exception {
        Frame frame = frame(Bytes.fromHex(
                Files.readAllLines(Vector.realFile("pkt2-directip.hex")).get(line)));

        assertThat(codec.open(frame).header())
                .contains(
                        entry("cdr", cdr),
                        entry("status", status),
                        entry("momsn", momsn),
                        entry("time", time),
                        entry("networkLat", lat),
                        entry("networkLon", lon),
                        entry("networkRadiusKm", radius));
        if (status == 0) {
            assertThatThrownBy(() -> codec.decode(frame, TerminalSettings.NONE)).isInstanceOf(FrameException.class);
        } else {
            assertThat(codec.decode(frame, TerminalSettings.NONE).reports()).isEmpty();
        }
    }
}
