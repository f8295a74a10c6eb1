package io.atalaya.codec.iridium;

import static java.time.ZoneOffset.UTC;
import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import io.atalaya.api.Place;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.elb.BitReader;
import io.atalaya.elb.BitWriter;
import io.atalaya.elb.FixFields;
import io.atalaya.elb.Model;
import io.atalaya.elb.Vector;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoiseCheckTest {
    private static final Instant SENT = Instant.parse("2026-03-15T10:37:50Z");
    private static final Place VIGO = new Place(42.24, -8.72);

    /** {@code -Dnoise=N} sends more. */
    @ParameterizedTest
    @CsvSource({"13, false", "13, true", "17, false", "60, true"})
    void fewerThanOneRandomPayloadInTenThousandPasses(int bytes, boolean withEstimate) {
        SplittableRandom random = new SplittableRandom(3238);
        int tries = Integer.getInteger("noise", 50_000);
        int passed = 0;
        for (int i = 0; i < tries; i++) {
            byte[] noise = new byte[bytes];
            random.nextBytes(noise);
            passed += passes(Bytes.fromHex("0001e240").concat(Bytes.of(noise)), withEstimate ? VIGO : null) ? 1 : 0;
        }
        System.out.printf(
                "%d of %d payloads of a CIR and %d random bytes passed, %s an estimate%n",
                passed, tries, bytes, withEstimate ? "with" : "without");
        assertThat(passed).isLessThan(tries / 10_000);
    }

    @ParameterizedTest
    @CsvSource({
        // About the carrier's time, nothing more is asked.
        "2026-03-16T10:37, 0x7f, 255, 400, 1, , true",
        "2026-02-12T10:38, 0x7f, 255, 400, 1, 0, true",
        "2026-03-16T10:38, 0x0b, 47, 271, 1, , false",
        "2026-02-12T10:37, 0x0b, 47, 271, 1, , false",
        "2025-03-14T10:38, 0x42, 47, 271, 1, , true",
        "2025-03-14T10:37, 0x42, 47, 271, 1, , false",
        // A wrong clock in an ordinary report.
        "2031-03-15T10:37, 0x0b, 200, 271, 0, , true",
        "1970-01-01T00:00, 0x40, 0, 511, 0, , true",
        "2031-03-15T10:37, 0x0b, 201, 271, 0, , false",
        "2031-03-15T10:37, 0x0b, 5, 511, 0, , false",
        "2031-03-15T10:37, 0x3f, 47, 271, 0, 30, true",
        "2031-03-15T10:37, 0x60, 47, 271, 0, , false",
        // Iridium's estimate confirms it, or gives it the lie.
        "2031-03-15T10:37, 0x60, 255, 400, 1, 40, true",
        "2031-03-15T10:37, 0x60, 255, 400, 1, 39, false",
        "2031-03-15T10:37, 0x0b, 47, 271, 0, 20, false",
        // No clock shows these.
        "0026-03-15T10:37, 0x0b, 47, 271, 0, 42, false",
        "2100-01-01T00:00, 0x0b, 47, 271, 0, 42, false"
    })
    void aWrongClockIsHeardWhereTheRestHangsTogether(
            LocalDateTime time, int code, int speed, int course, int padding, Double estimateLat, boolean heard) {
        BitWriter out = new BitWriter().put(123456, 32);
        FixFields.writePlace(out, VIGO, Model.USUAL);
        out.put(code, 7).put(speed, 8).put(course, 9).put(false);
        FixFields.writeTime(out, time.toInstant(UTC), Model.USUAL);
        assertThat(passes(
                        out.put(false).put(padding, 7).toBytes(),
                        estimateLat == null ? null : new Place(estimateLat, VIGO.lon())))
                .isEqualTo(heard);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ack-cir-loaded", "ack-cir-deleted", "dump-p", "dump-error"})
    void soAreItsAnswers(String vector) throws FrameException {
        Bytes payload = Vector.named("iridium-payloads", vector).bytes();
        assertThat(Payload.read(
                        new BitReader(payload), Model.USUAL, session(Instant.parse("2020-01-01T00:00:00Z"), null)))
                .isEqualTo(PayloadTest.read(payload));
    }

    private static boolean passes(Bytes payload, @Nullable Place estimate) {
        try {
            return !Payload.read(new BitReader(payload), Model.USUAL, session(SENT, estimate))
                    .reports()
                    .isEmpty();
        } catch (FrameException e) {
            return false;
        }
    }

    private static MoMessage session(Instant sent, @Nullable Place estimate) {
        return new MoMessage(
                new MoHeader(1, new Imei("300234010000010"), 0, 1, 0, sent),
                estimate == null ? null : new NetworkLocation(estimate, 4),
                null);
    }
}
