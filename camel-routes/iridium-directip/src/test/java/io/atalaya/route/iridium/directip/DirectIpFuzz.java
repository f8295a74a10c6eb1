package io.atalaya.route.iridium.directip;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.atalaya.api.Bytes;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class DirectIpFuzz {
    private static final MtMessage SENT = new MtMessage(1, "300234010000010", Bytes.fromHex("00"), false);

    static Stream<byte[]> seeds() {
        return Stream.of(
                SENT.toBytes(),
                Bytes.fromHex("01001c 440019 00000001 333030323334303130303030303130 00000007 0001")
                        .toArray());
    }

    @MethodSource("seeds")
    @FuzzTest
    void theFramerDropsNoByteAndAnyReplyHasAnOutcome(byte[] input) {
        assertThat(SENT.outcomeOf(input).sentence()).isNotBlank();

        EmbeddedChannel channel = new EmbeddedChannel(new MessageFramer(Duration.ofMinutes(1), () -> {}, () -> {}));
        int half = input.length / 2;
        channel.writeInbound(
                Unpooled.copiedBuffer(input, 0, half), Unpooled.copiedBuffer(input, half, input.length - half));
        channel.finish();
        assertThat(channel.inboundMessages().stream()
                        .map(received -> ((ReceivedBytes) received).bytes())
                        .reduce(Bytes.EMPTY, Bytes::concat))
                .isEqualTo(Bytes.of(input));
    }
}
