package io.atalaya.codec.iridium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.atalaya.api.Bytes;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Message;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.elb.TripleDes;
import io.atalaya.elb.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CipherTest {
    private final IridiumCodec codec = new IridiumCodec();

    @ParameterizedTest
    @ValueSource(strings = {"header", "cir"})
    void readsTheVectorUnderEachReading(String reading) throws FrameException {
        Vector vector = vector(reading);
        assertThat(decode(reading, vector.bytes(), vector.bytes("key")))
                .isEqualTo(PayloadTest.read(vector.bytes("plain")));
    }

    @Test
    void theKeyStreamIsTheVectorsByteForByte() {
        Vector vector = vector("header");
        Bytes message = vector.bytes();
        assertThat(TripleDes.apply(vector.bytes("key"), message.slice(26, 34), vector.bytes("plain")))
                .isEqualTo(message.slice(37, 54));
    }

    @Test
    void aSixteenByteKeyIsItsFirstHalfAgain() {
        Bytes key = vector("header").bytes("key").slice(0, 16);
        Bytes zeros = Bytes.of(new byte[8]);
        assertThat(TripleDes.apply(key, zeros, zeros))
                .isEqualTo(TripleDes.apply(key.concat(key.slice(0, 8)), zeros, zeros));
    }

    @Test
    void withoutAKeyTheFrameWaitsForOne() {
        assertThat(catchThrowableOfType(
                                FrameException.class,
                                () -> decode("cir", vector("cir").bytes(), null))
                        .refusal()
                        .reason())
                .isEqualTo(Reason.NO_KEY);
    }

    /** Under this reading the CIR is in the clear and always matches, so the time is the only guard. */
    @Test
    void theNoiseOfAWrongKeyOftenDecodesButItsTimeGivesItAway() {
        Bytes message = vector("cir").bytes();
        SplittableRandom random = new SplittableRandom(3238);
        List<String> refusals = new ArrayList<>();
        for (int i = 0; i < 2000; i++) {
            byte[] key = new byte[24];
            random.nextBytes(key);
            refusals.add(catchThrowableOfType(FrameException.class, () -> decode("cir", message, Bytes.of(key)))
                    .getMessage());
        }
        assertThat(refusals)
                .filteredOn(refusal -> refusal.contains("is absurd"))
                .hasSizeGreaterThan(100);
    }

    private Message decode(String reading, Bytes message, Bytes key) throws FrameException {
        return codec.decode(IridiumCodecTest.frame(message), new TerminalSettings(Map.of("cipher", reading), key));
    }

    private static Vector vector(String reading) {
        return Vector.named("ciphers-and-serial", "iridium-cipher-" + reading);
    }
}
