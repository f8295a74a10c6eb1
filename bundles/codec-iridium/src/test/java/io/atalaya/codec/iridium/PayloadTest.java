package io.atalaya.codec.iridium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.Source;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.carrier.Report;
import io.atalaya.elb.BitReader;
import io.atalaya.elb.Model;
import io.atalaya.elb.Vector;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PayloadTest {
    static Stream<Vector> sound() {
        return Vector.all("iridium-payloads").stream().filter(vector -> vector.expect() != null);
    }

    static Stream<Vector> faulty() {
        return Vector.all("iridium-payloads").stream().filter(vector -> vector.expect() == null);
    }

    static Message read(Bytes payload) throws FrameException {
        return Payload.read(new BitReader(payload), Model.USUAL, null);
    }

    @ParameterizedTest
    @MethodSource("sound")
    void givesTheVectorsValues(Vector vector) throws FrameException {
        JsonObject expected = vector.expect();
        Message message = read(vector.bytes());
        Report report = message.reports().get(0);
        Vector.assertFix(report.fix(), expected);
        assertThat(report.code()).isEqualTo(expected.get("code").getAsInt());
        assertThat(Words.of(report.event())).isEqualTo(expected.get("event").getAsString());
        assertThat(report.source()).isEqualTo(Source.LIVE);
        // The acknowledgement of a delete has no CIR left to give but the one it names.
        String claimed = expected.get(expected.get("cir").getAsLong() == 0 ? "namedCir" : "cir")
                .getAsString();
        assertThat(message.claims()).containsExactly(Cir.parse(claimed).identifier());
        assertThat(message.notices().stream()
                        .anyMatch(notice -> notice instanceof Notice.Acknowledged
                                || notice instanceof Notice.Loaded
                                || notice instanceof Notice.Deleted))
                .isEqualTo(expected.get("ack").getAsBoolean());
        if (expected.has("dump")) {
            List<Report> records =
                    message.reports().subList(1, message.reports().size());
            Vector.assertDump(
                    ((Notice.DumpPart) message.notices().get(0)).query(),
                    records.stream().map(Report::fix).toList(),
                    expected.getAsJsonObject("dump"));
            assertThat(records).allMatch(record -> record.source() == Source.DUMP);
        }
    }

    @ParameterizedTest
    @MethodSource("faulty")
    void namesTheFieldOfEachFaultyVector(Vector vector) {
        assertThatThrownBy(() -> read(vector.bytes()))
                .isInstanceOf(FrameException.class)
                .hasMessageContaining(vector.text("reject"));
    }

    @Test
    void tellsWhatBecameOfTheCir() throws FrameException {
        Instant time = Instant.parse("2026-03-15T10:37:00Z");
        Identifier ours = new Cir(123456).identifier();
        assertThat(notices("ack-cir-loaded")).containsExactly(new Notice.Loaded(time, ours));
        assertThat(notices("ack-cir-deleted")).containsExactly(new Notice.Deleted(time, ours));
        assertThat(notices("second-cir-refused"))
                .containsExactly(new Notice.Conflict(time, ours, new Cir(777).identifier()));
    }

    @Test
    void aDumpErrorSaysWhichRuleFailedAndWhatTheMemoryHolds() throws FrameException {
        assertThat(((Notice.DumpRefused) notices("dump-error").get(0)).error().sentence())
                .isEqualTo(
                        "The terminal refused the dump of 2026-03-14T00:00:00Z to 2026-03-14T03:00:00Z every 1h (all fields): the range must run forwards and lie inside the terminal's memory. Its memory runs from 2026-03-14T01:10:00Z to 2026-03-15T10:37:00Z.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0001e240 00000000002c be1e7ea37aa500", "0001e240 80001000002c be1e7ea37aa500"})
    void zeroZeroIsNoFixButTheEventIsKept(String hex) throws FrameException {
        Fix fix = read(Bytes.fromHex(hex)).reports().get(0).fix();
        assertThat(fix.place()).isNull();
        assertThat(fix.time()).isEqualTo("2026-03-15T10:37:00Z");
    }

    @ParameterizedTest
    @CsvSource({
        "0001e2405a04008acc2cbe1e7ea37aa500, latitude minutes 1",
        "0001e2402a39708acc2cbe1e7ea37aa58000018480, names CIR 777 as loaded",
        "0001e2402a39708acd20be1e7ea37aa500, Cut short in the refused CIR"
    })
    void refusesWhatOnlyResemblesAReport(String hex, String cause) {
        assertThatThrownBy(() -> read(Bytes.fromHex(hex)))
                .isInstanceOf(FrameException.class)
                .hasMessageContaining(cause);
    }

    private static List<Notice> notices(String vector) throws FrameException {
        return read(Vector.named("iridium-payloads", vector).bytes()).notices();
    }
}
