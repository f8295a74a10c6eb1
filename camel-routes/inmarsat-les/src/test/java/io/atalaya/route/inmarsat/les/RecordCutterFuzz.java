package io.atalaya.route.inmarsat.les;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.atalaya.api.Bytes;
import io.atalaya.elb.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class RecordCutterFuzz {
    static Stream<byte[]> seeds() {
        return Vector.all("inmarsat-records").stream()
                .map(Vector::bytes)
                .map(record -> record.concat(record)
                        .concat(Bytes.of("\r\nFailed: Unknown DNID\r\n> ".getBytes(ISO_8859_1)))
                        .toArray());
    }

    /** The stream's own bytes say where it is split, and for how long it pauses. */
    @MethodSource("seeds")
    @FuzzTest
    void everyByteComesOutInSomePiece(byte[] input) {
        Bytes stream = Bytes.of(input);
        RecordCutter cutter = new RecordCutter();
        List<StreamSegment> segments = new ArrayList<>();
        for (int from = 0, to; from < input.length; from = to) {
            to = Math.min(input.length, from + 1 + stream.at(from));
            segments.addAll(cutter.feed(stream.slice(from, to).toArray()));
            segments.addAll(cutter.cut(List.of(RecordCutter.Silence.values()).get(stream.at(to - 1) % 3)));
        }
        segments.addAll(cutter.cut(RecordCutter.Silence.FOR_GOOD));
        assertThat(segments.stream().map(StreamSegment::bytes).reduce(Bytes.EMPTY, Bytes::concat))
                .isEqualTo(stream);
        segments.forEach(segment -> StationError.in(segment.text())
                .ifPresent(error -> assertThat(error.words()).doesNotContain("\n")));
    }
}
