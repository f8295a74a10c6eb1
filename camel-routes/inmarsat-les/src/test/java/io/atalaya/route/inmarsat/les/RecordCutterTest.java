package io.atalaya.route.inmarsat.les;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.codec.inmarsat.InmarsatCodec;
import io.atalaya.elb.Vector;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordCutterTest {
    private static final Bytes BANNER = text("Retrieving DNID data...\r\n");
    private static final Bytes PROMPT = text("\r\n> ");
    private static final List<Bytes> RECORDS = Stream.of(
                    "code-0b", "member-255-course-26", "first-packet-only-over-new-year", "dump-p")
            .map(name -> Vector.named("inmarsat-records", name).bytes())
            .toList();

    @ParameterizedTest
    @ValueSource(strings = {"", "\r\n"})
    void aStreamSplitAtAnyByteGivesTheSameRecords(String lineEnd) {
        Bytes stream = stream(RECORDS, lineEnd);
        for (int split = 0; split <= stream.length(); split++) {
            RecordCutter cutter = new RecordCutter();
            List<StreamSegment> segments =
                    new ArrayList<>(cutter.feed(stream.slice(0, split).toArray()));
            segments.addAll(cutter.cut(RecordCutter.Silence.BRIEF));
            segments.addAll(cutter.feed(stream.slice(split, stream.length()).toArray()));
            assertThat(records(segments)).as("split at %d", split).isEqualTo(RECORDS);
        }
    }

    /** Whatever comes out is either a record that was sent, or of a length that the codec refuses. */
    @ParameterizedTest
    @CsvSource({"0, false", "0, true", "2, false", "2, true"})
    void aReportThatLostUpToSixBytesAnywhereNeverPassesForWholeNorCostsItsNeighbours(int which, boolean lineEnds) {
        Bytes victim = RECORDS.get(which);
        String lineEnd = lineEnds ? "\r\n" : "";
        for (int lost = 1; lost <= 6; lost++) {
            for (int at = 4; at + lost <= victim.length(); at++) {
                Bytes damaged = victim.slice(0, at).concat(victim.slice(at + lost, victim.length()));
                for (List<Bytes> sent :
                        List.of(List.of(RECORDS.get(1), damaged, RECORDS.get(2)), List.of(RECORDS.get(1), damaged))) {
                    List<Bytes> cut =
                            records(RecordCutter.cutAll(stream(sent, lineEnd).toArray()));
                    assertThat(cut).as("%d lost at %d", lost, at).isEqualTo(sent);
                }
            }
        }
    }

    @Test
    void realDamagedStreamsYieldEveryIntactRecordHoweverTheyArrive() throws IOException {
        for (Vector capture : Vector.captures("les-damaged-streams")) {
            List<Bytes> intact = capture.row().getAsJsonArray("intact").asList().stream()
                    .map(hex -> Bytes.fromHex(hex.getAsString()))
                    .toList();
            RecordCutter cutter = new RecordCutter();
            List<StreamSegment> segments = new ArrayList<>();
            for (byte each : capture.bytes().toArray()) {
                segments.addAll(cutter.feed(new byte[] {each}));
                segments.addAll(cutter.cut(RecordCutter.Silence.BRIEF));
            }
            segments.addAll(cutter.cut(RecordCutter.Silence.FOR_GOOD));
            assertThat(records(segments))
                    .containsSubsequence(intact)
                    .hasSize(intact.size() + capture.row().get("damaged").getAsInt());
            assertThat(records(RecordCutter.cutAll(capture.bytes().toArray()))).isEqualTo(records(segments));
        }
    }

    /** The damaged records are those that are shorter than a report's 42 bytes. */
    @ParameterizedTest
    @CsvSource({
        "les-InterpreterTest-112.bin, 19, 1",
        "les-InterpreterTest-188.bin, 34, 3",
        "les-MissingEOH-137.bin, 18, 2"
    })
    void realDownloadsYieldEveryWholeRecordAndNoOther(String file, int whole, int damaged) throws IOException {
        Map<Boolean, List<Bytes>> readable =
                records(RecordCutter.cutAll(Files.readAllBytes(Vector.realFile(file)))).stream()
                        .collect(Collectors.partitioningBy(RecordCutterTest::isReadable));

        assertThat(readable.get(true)).hasSize(whole).allMatch(record -> record.length() == 42);
        assertThat(readable.get(false)).hasSize(damaged).allMatch(record -> record.length() < 42);
    }

    private static boolean isReadable(Bytes record) {
        Frame frame = new Frame("inmarsat", "link", Source.LIVE, "peer", Instant.EPOCH, record, Map.of());
        try {
            new InmarsatCodec().decode(frame, new TerminalSettings(Map.of("profile", "thrane"), null));
            return true;
        } catch (FrameException e) {
            return false;
        }
    }

    @Test
    void aRecordQuotedInACrewsMessageStaysPartOfIt() {
        Bytes message = Bytes.fromHex("01542654 03 17 01000000 01 44 2a00 448cb669 39802d19 02")
                .concat(RECORDS.get(0));
        assertThat(records(RecordCutter.cutAll(stream(List.of(message), "").toArray())))
                .containsExactly(message);
    }

    @Property(seed = "3238", tries = 5000)
    void noByteIsEverDroppedOrAdded(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        byte[] bytes = stream(RECORDS, random.nextBoolean() ? "\r\n" : "").toArray();
        for (int damage = random.nextInt(8); damage > 0; damage--) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
        }
        byte[] cutShort = Arrays.copyOf(bytes, random.nextInt(bytes.length + 1));
        assertThat(RecordCutter.cutAll(cutShort).stream()
                        .map(StreamSegment::bytes)
                        .reduce(Bytes.EMPTY, Bytes::concat))
                .isEqualTo(Bytes.of(cutShort));
    }

    private static Bytes stream(List<Bytes> records, String lineEnd) {
        return BANNER.concat(records.stream()
                        .reduce((one, next) -> one.concat(text(lineEnd)).concat(next))
                        .orElseThrow())
                .concat(PROMPT);
    }

    private static List<Bytes> records(List<StreamSegment> segments) {
        return segments.stream()
                .filter(StreamSegment::isEvidence)
                .map(StreamSegment::bytes)
                .toList();
    }

    private static Bytes text(String text) {
        return Bytes.of(text.getBytes(ISO_8859_1));
    }
}
