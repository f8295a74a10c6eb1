package ${package};

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.atalaya.api.Bytes;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.List;
import org.junit.jupiter.api.Test;

class PacketFramerTest {
    @Test
    void findsTwoPacketsWhereverTheStreamIsSplit() {
        Bytes packet = Bytes.fromHex(PacketCodecTest.REPORT);
        Bytes stream = packet.concat(packet);
        for (int split = 1; split < stream.length(); split++) {
            EmbeddedChannel connection = new EmbeddedChannel(new PacketFramer(() -> {}));
            connection.writeInbound(Unpooled.wrappedBuffer(stream.slice(0, split).toArray()));
            connection.writeInbound(Unpooled.wrappedBuffer(stream.slice(split, stream.length()).toArray()));
            assertEquals(List.of(packet, packet), List.copyOf(connection.inboundMessages()));
        }
    }
}
