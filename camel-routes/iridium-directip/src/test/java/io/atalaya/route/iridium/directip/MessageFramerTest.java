package io.atalaya.route.iridium.directip;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MessageFramerTest {
    private static final Bytes MESSAGE = Bytes.fromHex(
            "01003301001c00000007333030323334303130303030303130000000000069b68c3a0200110001e2402a39708acc2cbe1e7ea37aa500");

    private final AtomicInteger silences = new AtomicInteger();
    private final EmbeddedChannel channel =
            new EmbeddedChannel(new MessageFramer(Duration.ofSeconds(30), () -> {}, silences::incrementAndGet));

    static IntStream cuts() {
        return IntStream.range(1, MESSAGE.length());
    }

    @ParameterizedTest
    @MethodSource("cuts")
    void aMessageSplitAtAnyByteComesOutWhole(int cut) {
        receive(MESSAGE.slice(0, cut));
        assertThat(channel.inboundMessages()).isEmpty();
        receive(MESSAGE.slice(cut, MESSAGE.length()));
        assertThat(channel.inboundMessages()).containsExactly(new ReceivedBytes(MESSAGE, true));
    }

    @Test
    void aMessageArrivingByteByByteComesOutWhole() {
        IntStream.range(0, MESSAGE.length()).forEach(i -> receive(MESSAGE.slice(i, i + 1)));
        assertThat(channel.inboundMessages()).containsExactly(new ReceivedBytes(MESSAGE, true));
    }

    @ParameterizedTest
    @MethodSource("cuts")
    void aMessageCutShortIsHandedInAsItCame(int cut) {
        receive(MESSAGE.slice(0, cut));
        channel.finish();
        assertThat(channel.inboundMessages()).containsExactly(new ReceivedBytes(MESSAGE.slice(0, cut), false));
    }

    @Test
    void bytesThatComeWithTheMessageStayWithItAndVoidIt() {
        Bytes tooLong = MESSAGE.concat(Bytes.fromHex("0200"));
        receive(tooLong);
        assertThat(channel.inboundMessages()).containsExactly(new ReceivedBytes(tooLong, true));
    }

    @Test
    void bytesThatComeLaterAreKeptApart() {
        receive(MESSAGE);
        receive(Bytes.fromHex("000000 000000"));
        channel.finish();
        assertThat(channel.inboundMessages())
                .containsExactly(
                        new ReceivedBytes(MESSAGE, true), new ReceivedBytes(Bytes.fromHex("000000 000000"), false));
    }

    @Test
    void silenceEndsInACloseAndNoFrame() {
        pass(Duration.ofSeconds(31));
        assertThat(channel.isOpen()).isFalse();
        assertThat(channel.inboundMessages()).isEmpty();
        assertThat(silences).hasValue(1);
    }

    @Test
    void dribblingDoesNotPutOffTheDeadline() {
        for (int i = 0; i < 4; i++) {
            receive(MESSAGE.slice(i, i + 1));
            pass(Duration.ofSeconds(8));
        }
        assertThat(channel.inboundMessages()).containsExactly(new ReceivedBytes(MESSAGE.slice(0, 4), false));
    }

    @Test
    void readingStopsAtTheSizeLimit() {
        receive(MESSAGE);
        receive(Bytes.of(new byte[MessageFramer.MAX_BYTES]));
        assertThat(channel.config().isAutoRead()).isFalse();
    }

    private void receive(Bytes bytes) {
        channel.writeInbound(Unpooled.wrappedBuffer(bytes.toArray()));
    }

    private void pass(Duration time) {
        channel.advanceTimeBy(time.toSeconds(), TimeUnit.SECONDS);
        channel.runPendingTasks();
    }
}
