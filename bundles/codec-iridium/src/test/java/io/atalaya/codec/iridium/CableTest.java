package io.atalaya.codec.iridium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.Bytes;
import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.carrier.Sender;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.elb.BitReader;
import io.atalaya.elb.BitWriter;
import io.atalaya.elb.Vector;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CableTest {
    private final IridiumCodec codec = new IridiumCodec();

    @Test
    void aDumpClaimsItsCirUnlessThatWasDeleted() throws FrameException {
        Bytes dump = Vector.named("iridium-payloads", "dump-p").bytes();
        Message message = decode(dump, "dump");
        assertThat(message.claims()).containsExactly(new Cir(123456).identifier());
        assertThat(message.reports()).isNotEmpty().allMatch(report -> report.source() == Source.SERIAL);
        assertThat(decode(Bytes.of(new byte[4]).concat(dump.slice(4, dump.length())), "dump")
                        .claims())
                .isEmpty();
        assertThat(codec.open(frame(dump, "dump")).sender()).isEqualTo(new Sender.Known(new Serial("011000001")));
    }

    @Test
    void anErrorHasNoReportAheadOfIt() throws FrameException {
        BitReader bySatellite =
                new BitReader(Vector.named("iridium-payloads", "dump-error").bytes());
        bySatellite.skipUntil(bySatellite.remaining() - 129);
        BitWriter error = new BitWriter();
        while (bySatellite.remaining() > 0) {
            error.put(bySatellite.flag("bit"));
        }
        Notice.DumpRefused expected = (Notice.DumpRefused)
                PayloadTest.read(Vector.named("iridium-payloads", "dump-error").bytes())
                        .notices()
                        .get(0);
        assertThat(decode(error.toBytes(), "error").notices())
                .containsExactly(new Notice.DumpRefused(Instant.EPOCH, expected.error()));
    }

    @Test
    void aPlainReportIsNoDump() {
        assertThatThrownBy(() -> decode(Bytes.fromHex("0001e2402a39708acc2cbe1e7ea37aa500"), "dump"))
                .hasMessage("The code of a dump is not 50.");
    }

    private Message decode(Bytes bytes, String content) throws FrameException {
        return codec.decode(frame(bytes, content), TerminalSettings.NONE);
    }

    private static Frame frame(Bytes bytes, String content) {
        return new Frame(
                "iridium",
                "bench",
                Source.SERIAL,
                "ana",
                Instant.EPOCH,
                bytes,
                Map.of(Frame.TERMINAL, "011000001", Frame.CONTENT, content));
    }
}
