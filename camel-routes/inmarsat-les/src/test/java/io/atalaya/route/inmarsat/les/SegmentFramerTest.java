package io.atalaya.route.inmarsat.les;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import io.atalaya.elb.Vector;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How long a pause must be to end a record. The channel's clock is the test's. */
class SegmentFramerTest {
    private static final Bytes RECORD =
            Vector.named("inmarsat-records", "code-0b").bytes();

    @ParameterizedTest
    @CsvSource({"true, 1", "false, 40"})
    void aRecordThatCameAtOnceEndsAfter(boolean acknowledged, int millis) {
        EmbeddedChannel line = line(acknowledged);
        read(line, RECORD);

        assertThat(after(line, millis - 1)).isNull();
        assertThat(after(line, 1)).isEqualTo(new StreamSegment(StreamSegment.Kind.RECORD, RECORD));
    }

    @Test
    void aRecordThatTricklesInIsNotTakenForWholeWhileAByteTooManyIsOnItsWay() {
        EmbeddedChannel line = line(true);
        for (int at = 0; at < RECORD.length(); at++) {
            read(line, RECORD.slice(at, at + 1));
            assertThat(after(line, 2)).isNull();
        }
        assertThat(after(line, 30)).isNull();

        read(line, Bytes.fromHex("ff").concat(RECORD));

        assertThat(after(line, 0).bytes()).isEqualTo(RECORD.concat(Bytes.fromHex("ff")));
    }

    private static EmbeddedChannel line(boolean acknowledged) {
        EmbeddedChannel line = new EmbeddedChannel(new SegmentFramer(Duration.ofMinutes(1), acknowledged));
        line.freezeTime();
        return line;
    }

    private static void read(EmbeddedChannel line, Bytes bytes) {
        line.writeInbound(Unpooled.wrappedBuffer(bytes.toArray()));
    }

    private static StreamSegment after(EmbeddedChannel line, int millis) {
        line.advanceTimeBy(millis, TimeUnit.MILLISECONDS);
        line.runScheduledPendingTasks();
        return line.readInbound();
    }
}
