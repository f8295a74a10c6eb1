package io.atalaya.route.serial.link;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import io.atalaya.api.serial.Framing;
import io.atalaya.elb.Vector;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlainFramingTest {
    private static final Bytes DUMP = vector("serial-inmarsat-dump");
    private static final Bytes ERROR = vector("serial-inmarsat-error");

    private final PlainFraming framing = new PlainFraming();

    @ParameterizedTest
    @CsvSource({"serial-hello, HELLO", "serial-inmarsat-dump, DUMP", "serial-inmarsat-error, ERROR"})
    void writesEachVectorAndReadsItSplitAtEveryByte(String name, Framing.Type type) {
        Bytes wire = vector(name);
        Bytes body = wire.slice(3, wire.length() - 2);
        assertThat(framing.wrap(type, body)).isEqualTo(wire);
        for (int split = 0; split < wire.length(); split++) {
            Framing.Reader reader = framing.newReader();
            assertThat(reader.read(wire.slice(0, split), Framing.Silence.PAUSE)).isEmpty();
            assertThat(reader.read(wire.slice(split, wire.length()), Framing.Silence.NONE))
                    .containsExactly(new Framing.Packet(wire, type, body));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"00", "ff00ff", "07ffff", "0200", "41540d0a"})
    void noiseBeforeAFrameIsSkipped(String noise) {
        List<Framing.Arrival> arrivals =
                framing.newReader().read(Bytes.fromHex(noise).concat(DUMP), Framing.Silence.PAUSE);
        assertThat(arrivals).extracting(Framing.Arrival::wire).containsExactly(Bytes.fromHex(noise), DUMP);
        assertThat(arrivals.get(0)).isInstanceOf(Framing.Noise.class);
    }

    @Test
    void aBadCrcCostsOnlyItsOwnFrame() {
        Bytes spoilt = DUMP.slice(0, 20).concat(Bytes.fromHex("00")).concat(DUMP.slice(21, DUMP.length()));
        List<Framing.Arrival> arrivals = framing.newReader().read(spoilt.concat(ERROR), Framing.Silence.NONE);
        assertThat(arrivals)
                .hasSize(2)
                .startsWith(new Framing.Damaged(spoilt, "failed its CRC"))
                .last()
                .isInstanceOf(Framing.Packet.class);
    }

    @Property(seed = "3238", tries = 5000)
    void damageNeverLosesAByteNorMakesAPacketThatWasNotSent(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        byte[] bytes = DUMP.concat(ERROR).concat(DUMP).toArray();
        for (int damage = random.nextInt(4); damage > 0; damage--) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
        }
        Bytes stream = Bytes.of(bytes).slice(0, random.nextInt(bytes.length + 1));
        List<Framing.Arrival> arrivals = framing.newReader().read(stream, Framing.Silence.FINAL);
        assertThat(arrivals.stream().map(Framing.Arrival::wire).reduce(Bytes.EMPTY, Bytes::concat))
                .isEqualTo(stream);
        assertThat(arrivals.stream().filter(Framing.Packet.class::isInstance).map(Framing.Arrival::wire))
                .isSubsetOf(DUMP, ERROR);
    }

    private static Bytes vector(String name) {
        return Vector.named("ciphers-and-serial", name).bytes();
    }
}
