package io.atalaya.codec.inmarsat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import com.google.gson.JsonObject;
import io.atalaya.api.Bytes;
import io.atalaya.api.Event;
import io.atalaya.api.Fix;
import io.atalaya.api.Source;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Envelope;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.api.dump.DumpError;
import io.atalaya.api.dump.DumpQuery;
import io.atalaya.api.language.Sentence;
import io.atalaya.elb.Model;
import io.atalaya.elb.Vector;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class InmarsatCodecTest {
    private static final TerminalSettings THRANE = new TerminalSettings(Map.of("profile", "thrane"), null);
    private static final String STORED = "448cb669";
    private static final String MOBILE = "39802d19";

    private final InmarsatCodec codec = new InmarsatCodec();

    static Stream<Vector> records() {
        return Vector.all("inmarsat-records").stream().filter(vector -> vector.expect() != null);
    }

    @ParameterizedTest
    @MethodSource("records")
    void givesTheVectorsValues(Vector vector) throws FrameException {
        JsonObject expected = vector.expect();
        Envelope envelope = codec.open(frame(vector.bytes()));
        Message message = decode(vector.bytes(), TerminalSettings.NONE);
        Stream.of("dnid", "member", "mobile")
                .filter(expected::has)
                .forEach(field -> assertThat(envelope.header().get(field))
                        .hasToString(expected.get(field).getAsString()));
        if (expected.has("dump")) {
            Vector.assertDump(
                    ((Notice.DumpPart) message.notices().get(0)).query(),
                    message.reports().stream().map(Report::fix).toList(),
                    expected.getAsJsonObject("dump"));
            return;
        }
        assertThat(message.reports()).hasSize(1);
        Report report = message.reports().get(0);
        Vector.assertFix(report.fix(), expected);
        if (expected.has("code")) {
            assertThat(report.code()).isEqualTo(expected.get("code").getAsInt());
            assertThat(Words.of(report.event())).isEqualTo(expected.get("event").getAsString());
        }
    }

    @Test
    void decryptsTheVector() throws FrameException {
        Vector vector = Vector.named("ciphers-and-serial", "inmarsat-cipher-header");
        Bytes inTheClear = vector.bytes().slice(0, 22).concat(vector.bytes("plain"));
        assertThat(decode(vector.bytes(), encrypting(vector.bytes("key"))))
                .isEqualTo(decode(inTheClear, TerminalSettings.NONE));
    }

    @Test
    void readsTheVectorsFromTheCable() throws FrameException {
        Vector dump = Vector.named("ciphers-and-serial", "serial-inmarsat-dump");
        Message message = codec.decode(fromCable(dump, "dump"), TerminalSettings.NONE);
        Vector.assertDump(
                ((Notice.DumpPart) message.notices().get(0)).query(),
                message.reports().stream().map(Report::fix).toList(),
                dump.expect());
        assertThat(message.reports()).allMatch(report -> report.source() == Source.SERIAL);

        Vector refusal = Vector.named("ciphers-and-serial", "serial-inmarsat-error");
        DumpError error = ((Notice.DumpRefused) codec.decode(fromCable(refusal, "error"), TerminalSettings.NONE)
                        .notices()
                        .get(0))
                .error();
        assertThat(List.of(
                        Words.of(error.rule()),
                        error.memoryFrom().toString(),
                        error.memoryTo().toString()))
                .isEqualTo(Stream.of("error", "memoryFrom", "memoryTo")
                        .map(field -> refusal.expect().get(field).getAsString())
                        .toList());
    }

    private static Frame fromCable(Vector vector, String content) {
        Bytes wire = vector.bytes();
        return new Frame(
                "inmarsat",
                "test",
                Source.SERIAL,
                "port",
                Instant.EPOCH,
                wire,
                Map.of(
                        Frame.CONTENT,
                        content,
                        Frame.BODY,
                        wire.slice(3, wire.length() - 2).hex()));
    }

    @Test
    void theNoiseOfAWrongKeyMakesNoPosition() {
        Bytes record =
                Vector.named("ciphers-and-serial", "inmarsat-cipher-header").bytes();
        SplittableRandom random = new SplittableRandom(3238);
        for (int i = 0; i < 2000; i++) {
            byte[] key = new byte[24];
            random.nextBytes(key);
            assertThatThrownBy(() -> decode(record, encrypting(Bytes.of(key)))).isInstanceOf(FrameException.class);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0b, ROUTINE",
        "40, POWER_ON",
        "41, ROUTINE",
        "42, POWER_OFF",
        "44, ANTENNA_DISCONNECTED",
        "45, ANTENNA_BLOCKED",
        "46, STORED",
        "58, MANUAL"
    })
    void thraneHasItsOwnCodesAndNoFishingBit(String code, Event event) throws FrameException {
        Report report = decode(report("4a8e5c22b3" + code + "3d522f878000bf51bd5280000000"), THRANE)
                .reports()
                .get(0);
        assertThat(report.event()).isEqualTo(event);
        assertThat(report.fix())
                .extracting(Fix::fishing, Fix::time)
                .containsExactly(null, Instant.parse("2026-03-15T10:36:00Z"));
    }

    @Test
    void aFishingBitBesideNoValidDateAndASpeedOfFfAreUnknown() throws FrameException {
        Fix fix = decode(report("4a8e5c22b30b3d52ff8780008580000000000000" + "00".repeat(12)), TerminalSettings.NONE)
                .reports()
                .get(0)
                .fix();
        assertThat(fix).extracting(Fix::fishing, Fix::speed, Fix::course).containsExactly(null, null, 271);
    }

    /** Each was stored on 15 March at 10:39. */
    @ParameterizedTest
    @CsvSource({"15, 11, 38, 2026-03-15T11:38:00Z", "15, 11, 40, 2026-02-15T11:40:00Z", "30, 0, 0, 2026-01-30T00:00:00Z"
    })
    void aShortDateIsTheLatestThatIsNotOverAnHourAhead(int day, int hour, int minute, Instant meant)
            throws FrameException {
        assertThat(decode(report("4a8e5c22b30b%04x".formatted((day << 10) | (hour << 5) | (minute / 2))), THRANE)
                        .reports()
                        .get(0)
                        .fix()
                        .time())
                .isEqualTo(meant);
    }

    @Test
    void anAcknowledgementNamesItsCommandAndIsNeverAPosition() throws FrameException {
        Instant stored = Instant.parse("2026-03-15T10:39:00Z");
        assertThat(decode(report("8084160000010000"), THRANE))
                .isEqualTo(Message.EMPTY.after(new Notice.Acknowledged(stored, "interval")));
        assertThat(decode(report("808a160000010000"), THRANE))
                .isEqualTo(Message.EMPTY.after(new Notice.Loaded(stored, new Dnid(12345, 101).identifier())));
    }

    @Test
    void noticesTellOfDelivery() throws FrameException {
        Bytes delivered = Bytes.fromHex("01542654 04 14 40e20100 01" + STORED + MOBILE + "02");
        assertThat(codec.open(frame(delivered)).sender())
                .isEqualTo(new Sender.Holder(new MobileNumber("422412345").identifier()));
        assertThat(decode(delivered, THRANE).notices()).containsExactly(new Notice.Delivered("123456"));
        assertThat(decode(Bytes.fromHex("01542654 05 15 40e20100 02 03" + STORED + MOBILE + "02"), THRANE)
                        .notices())
                .containsExactly(new Notice.Undelivered(
                        "123456", "the terminal is logged out", Sentence.keyed("refusal.terminal-logged-out")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "01542654 02 19 01000000 01 44 0400" + STORED + "3930" + MOBILE + "02 484f4c41",
                "01542654 03 17 01000000 01 44 0400" + STORED + MOBILE + "02 484f4c41"
            })
    void aTextIsShownAndMakesNoPosition(String hex) throws FrameException {
        assertThat(codec.open(frame(Bytes.fromHex(hex))).header())
                .contains(entry("text", "HOLA"), entry("ocean", "AOR-E"), entry("station", 104));
        assertThat(decode(Bytes.fromHex(hex), THRANE)).isEqualTo(Message.EMPTY.after(new Notice.Text("HOLA")));
    }

    @Test
    void aDumpsFirstRecordMayLieBeyondItsRange() throws FrameException {
        Message dump = decode(
                Bytes.fromHex("01542654 02 19 01000000 02 44 1400" + STORED + "3930" + MOBILE
                        + "02 7ea340007ea348000005405472e11599fa8d4600"),
                TerminalSettings.NONE);
        assertThat(dump.reports())
                .map(report -> report.fix().time().toString())
                .containsExactly("2026-03-10T06:00:00Z");
        assertThat(((Notice.DumpPart) dump.notices().get(0)).query())
                .isEqualTo(DumpQuery.parse("2026-03-08", "2026-03-09T00:00", "10m", "place"));
    }

    @Test
    void aModelMayLeaveItsAcknowledgementsInTheClear() throws FrameException {
        Bytes key = Vector.named("ciphers-and-serial", "inmarsat-cipher-header").bytes("key");
        assertThat(decode(
                        report("8084160000010000"),
                        new TerminalSettings(Map.of("cipher", "header", "cipher_covers", "data"), key)))
                .isEqualTo(decode(report("8084160000010000"), THRANE));
        assertThatThrownBy(() -> decode(report("8084160000010000"), encrypting(key)))
                .hasMessageStartingWith("After decryption");
        assertThatThrownBy(
                        () -> decode(report("8084160000010000"), new TerminalSettings(Map.of("cipher", "imei"), key)))
                .hasMessageContaining("not one of header, none");
        assertThat(codec.readings().stream().map(Model::of).distinct())
                .hasSize(120)
                .startsWith(Model.USUAL);
    }

    @ParameterizedTest
    @CsvSource({
        "0a8e5c22b30b3d52, category 0",
        "5fce5c22b30b3d52, latitude degrees 127",
        "4a8e5c22b30b0152, day 0",
        "4a8e5c22b30b3d5f, minute 62",
        "4a8e5c22b30b3d, data length is 7"
    })
    void namesAnImpossibleField(String data, String cause) {
        assertThatThrownBy(() -> decode(report(data), THRANE))
                .isInstanceOf(FrameException.class)
                .hasMessageContaining(cause);
    }

    private static TerminalSettings encrypting(Bytes key) {
        return new TerminalSettings(Map.of("cipher", "header"), key);
    }

    static Bytes report(String data) {
        return Bytes.fromHex(
                "01542654 01 16 01000000 02 44 %02x00 %s 3930 65 02 %s".formatted(data.length() / 2, STORED, data));
    }

    private Message decode(Bytes record, TerminalSettings terminal) throws FrameException {
        return codec.decode(frame(record), terminal);
    }

    static Frame frame(Bytes bytes) {
        return new Frame("inmarsat", "test", Source.LIVE, "peer", Instant.EPOCH, bytes, Map.of());
    }
}
