package io.atalaya.route.serial.link;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.atalaya.api.Bytes;
import io.atalaya.api.serial.Framing;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class PlainFramingFuzz {
    private static final PlainFraming FRAMING = new PlainFraming();

    static Stream<byte[]> seeds() {
        return Stream.of(Framing.Type.values())
                .map(type -> FRAMING.wrap(type, Bytes.fromHex("0102030405")))
                .map(frame -> frame.concat(frame).toArray());
    }

    @MethodSource("seeds")
    @FuzzTest
    void everyByteArrivesAndOnlyASoundFrameIsAPacket(byte[] input) {
        Bytes stream = Bytes.of(input);
        Framing.Reader reader = FRAMING.newReader();
        List<Framing.Arrival> arrivals = new ArrayList<>();
        for (int from = 0, to; from < input.length; from = to) {
            to = Math.min(input.length, from + 1 + stream.at(from));
            arrivals.addAll(reader.read(
                    stream.slice(from, to), List.of(Framing.Silence.values()).get(stream.at(to - 1) % 2)));
        }
        arrivals.addAll(reader.read(Bytes.EMPTY, Framing.Silence.FINAL));
        assertThat(arrivals.stream().map(Framing.Arrival::wire).reduce(Bytes.EMPTY, Bytes::concat))
                .isEqualTo(stream);
        for (Framing.Arrival arrival : arrivals) {
            if (arrival instanceof Framing.Packet packet) {
                assertThat(FRAMING.wrap(packet.type(), packet.body())).isEqualTo(packet.wire());
            }
        }
    }
}
