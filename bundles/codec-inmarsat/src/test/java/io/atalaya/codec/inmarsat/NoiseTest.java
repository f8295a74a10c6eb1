package io.atalaya.codec.inmarsat;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.TerminalSettings;
import java.time.Instant;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoiseTest {
    /** {@code -Dnoise=N} sends more. A first packet alone has no spare bits to speak of, and no year. */
    @ParameterizedTest
    @CsvSource({"20, es, 10000", "20, thrane, 10000", "32, es, 10000", "8, es, 300"})
    void randomReportsSeldomPass(int bytes, String profile, int fewerThanOneIn) {
        SplittableRandom random = new SplittableRandom(3238);
        int tries = Integer.getInteger("noise", 50_000);
        int passed = 0;
        for (int i = 0; i < tries; i++) {
            byte[] noise = new byte[bytes];
            random.nextBytes(noise);
            passed += time(Bytes.of(noise).hex(), profile) == null ? 0 : 1;
        }
        System.out.printf(
                "%d of %d reports of %d random bytes passed, under the profile %s%n", passed, tries, bytes, profile);
        assertThat(passed).isLessThan(tries / fewerThanOneIn);
    }

    /** Each was stored on 15 March 2026 at 10:39. 3d52 is day 15 at 10:36, and 3952 the day before. */
    @ParameterizedTest
    @CsvSource({
        "0b 3952, 2026-03-14T10:36:00Z",
        "00 3952, 2026-03-14T10:36:00Z",
        "44 3952, 2026-03-14T10:36:00Z",
        "33 3952, ",
        "0b b952, ",
        "33 bd52, 2026-03-15T10:36:00Z",
        "33 3952 2f878000 0000000000000000, 2026-03-14T10:36:00Z",
        "0b 3952 2f878001 0000000000000000, ",
        "33 3d52 2f878001 0000000000000000, ",
        "0b 3d52 2f878001 0000000000000000, 2026-03-15T10:36:00Z",
        // With a full date: the carrier's own, a wrong clock that both fields show, one that they do not, and a year of
        // no clock.
        "33 3952 2f878001 bf51bd5280000000, 2026-03-15T10:37:00Z",
        "0b 3d52 2f878000 bf79bd5280000000, 2031-03-15T10:37:00Z",
        "0b 3d53 2f878000 bf79bd5280000000, 2031-03-15T10:37:00Z",
        "0b 3d54 2f878000 bf79bd5280000000, ",
        "0b 3d52 2f878000 80d1bd5280000000, "
    })
    void anOldOrWrongTimeIsHeardWhereTheRestHangsTogether(String afterThePlace, Instant time) {
        assertThat(time("4a8e5c22b3" + afterThePlace.replace(" ", ""), "es")).isEqualTo(time);
    }

    private static @Nullable Instant time(String data, String profile) {
        try {
            return new InmarsatCodec()
                            .decode(
                                    InmarsatCodecTest.frame(InmarsatCodecTest.report(data)),
                                    new TerminalSettings(Map.of("profile", profile), null))
                            .reports()
                            .stream()
                            .findFirst()
                            .map(report -> report.fix().time())
                            .orElse(null);
        } catch (FrameException e) {
            return null;
        }
    }
}
