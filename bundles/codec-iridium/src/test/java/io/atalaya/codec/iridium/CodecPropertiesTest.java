package io.atalaya.codec.iridium;

import static java.time.ZoneOffset.UTC;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.elb.Vector;
import java.math.BigInteger;
import java.time.LocalDateTime;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Payloads here are spelt out as strings of bits, so that they owe nothing to our own writer. */
class CodecPropertiesTest {
    private static final List<Vector> MESSAGES = Vector.all("directip-sequence");

    private final IridiumCodec codec = new IridiumCodec();

    @Property(seed = "3238", tries = 3000)
    void everyPossibleReportReadsAsTheOrderSays(
            @ForAll @IntRange(min = -134_999, max = 134_999) int latSteps,
            @ForAll @IntRange(min = 1, max = 269_999) int lonSteps,
            @ForAll boolean west,
            @ForAll @IntRange(max = 255) int speed,
            @ForAll @IntRange(max = 359) int course,
            @ForAll boolean fishing,
            @ForAll @IntRange(max = 60_000_000) int minute)
            throws FrameException {
        LocalDateTime time = LocalDateTime.of(2000, 1, 1, 0, 0).plusMinutes(minute);
        String report = bits(123456, 32) + angle(latSteps < 0, Math.abs(latSteps), 7) + angle(west, lonSteps, 8)
                + bits(0x0B, 7) + bits(speed, 8) + bits(course, 9) + (fishing ? "1" : "0") + time(time) + "0";

        Fix fix = PayloadTest.read(pack(report)).reports().get(0).fix();

        assertThat(fix.place().lat()).isCloseTo(latSteps * 0.04 / 60, within(1e-6));
        assertThat(fix.place().lon()).isCloseTo((west ? -lonSteps : lonSteps) * 0.04 / 60, within(1e-6));
        assertThat(fix.speed()).isCloseTo(speed * 0.2, within(1e-9));
        assertThat(fix)
                .extracting(Fix::course, Fix::fishing, Fix::time)
                .containsExactly(course, fishing, time.toInstant(UTC));
    }

    @Property(seed = "3238", tries = 20_000)
    void aDamagedMessageIsReadOrRefusedAndNeverCrashes(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        byte[] bytes = MESSAGES.get(random.nextInt(MESSAGES.size())).bytes().toArray();
        for (int damage = random.nextInt(1, 5); damage > 0; damage--) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
        }
        Frame frame = IridiumCodecTest.frame(Bytes.of(bytes));
        try {
            codec.open(frame);
            assertThat(codec.decode(frame, TerminalSettings.NONE).reports()).hasSizeLessThan(2);
        } catch (FrameException e) {
            assertThat(e.refusal().reason()).isEqualTo(Reason.MALFORMED);
        }
    }

    @Property
    void aDumpOfAnyOfThe63SelectionsHasThoseFieldsAndNoOthers(@ForAll @IntRange(min = 1, max = 63) int flags)
            throws FrameException {
        LocalDateTime time = LocalDateTime.of(2026, 3, 14, 1, 0);
        List<String> fields = List.of(
                angle(false, 65_250, 7) + angle(true, 13_875, 8), bits(100, 9), bits(21, 8), "1", bits(5, 3), "0");
        IntPredicate asked = field -> (flags & (32 >> field)) != 0;
        String record =
                IntStream.range(0, 6).filter(asked).mapToObj(fields::get).collect(joining()) + time(time);
        String report = bits(123456, 32) + fields.get(0) + bits(0x50, 7) + bits(0, 18) + time(time) + "0";
        String query = time(time) + time(time.plusDays(1)) + bits(10, 19) + bits(flags, 6);

        List<Report> reports =
                PayloadTest.read(pack(report + query + record.repeat(3))).reports();

        Fix expected = new Fix(
                time.toInstant(UTC),
                asked.test(0) ? new Place(43.5, -9.25) : null,
                asked.test(2) ? 4.2 : null,
                asked.test(1) ? 100 : null,
                asked.test(3) ? true : null,
                asked.test(4) ? 5 : null,
                asked.test(5) ? false : null);
        assertThat(reports.subList(1, reports.size()))
                .extracting(Report::fix)
                .containsExactly(expected, expected, expected);
    }

    @Property
    void aMessageCutAnywhereIsRefused(@ForAll @IntRange(max = 67) int length) {
        Frame frame = IridiumCodecTest.frame(MESSAGES.get(0).bytes().slice(0, length));
        assertThatThrownBy(() -> codec.open(frame)).isInstanceOf(FrameException.class);
    }

    private static String angle(boolean negative, int steps, int degreeBits) {
        return (negative ? "1" : "0")
                + bits(steps / 1500, degreeBits)
                + bits(steps % 1500 / 25, 6)
                + bits(steps % 25, 5);
    }

    private static String time(LocalDateTime time) {
        return bits(time.getYear(), 12)
                + bits(time.getMonthValue(), 4)
                + bits(time.getDayOfMonth(), 5)
                + bits(time.getHour(), 5)
                + bits(time.getMinute(), 6);
    }

    private static String bits(int value, int width) {
        return Long.toBinaryString((1L << width) | value).substring(1);
    }

    private static Bytes pack(String bits) {
        String padded = bits + "0".repeat(-bits.length() & 7);
        return Bytes.fromHex(new BigInteger("1" + padded, 2).toString(16).substring(1));
    }
}
