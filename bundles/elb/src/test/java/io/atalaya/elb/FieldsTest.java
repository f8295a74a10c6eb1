package io.atalaya.elb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.Bytes;
import io.atalaya.api.carrier.Field;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.config.Settings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldsTest {
    @ParameterizedTest
    @CsvSource({"both, 0000000000", "zero, 0000000000", "ones, fffffffffe", "impossible, fffffffffc"})
    void eachModelWritesNoFixInItsOwnWayAndReadsItAsNone(String noFix, String hex) throws FrameException {
        Model model = Model.of(Map.of("no_fix", noFix));
        BitWriter out = new BitWriter();
        FixFields.writePlace(out, null, model);
        assertThat(out.bitCount()).isEqualTo(39);
        assertThat(out.toBytes().hex()).isEqualTo(hex);
        assertThat(FixFields.readPlace(new BitReader(out.toBytes()), model)).isNull();
    }

    @Test
    void aYearIsWrittenFromItsBase() {
        BitWriter out = new BitWriter();
        FixFields.writeSpeed(out, 9.4);
        FixFields.writeTime(out, Instant.parse("2000-03-15T10:37:00Z"), Model.of(Map.of("year_base", "2000")));
        assertThat(out.toBytes().hex()).isEqualTo("2f00037aa5");
    }

    @Test
    void theTraceHasEachFieldWithItsWidth() throws FrameException {
        List<Field> trace = new ArrayList<>();
        BitReader in = new BitReader(Bytes.fromHex("3930abcd"), trace::add);
        assertThat(in.littleEndian("DNID", 2)).isEqualTo(12345);
        assertThatThrownBy(() -> in.bytes("rest", 3)).hasMessage("Cut short in the rest: 4 bytes, 5 needed.");
        Bytes rest = in.bytes("rest", 2);
        assertThat(trace).containsExactly(new Field("DNID", 16, "12345"), new Field("rest", 16, rest.toString()));
    }

    @ParameterizedTest
    @CsvSource({"NONE, 87, 71", "BYTE, 88, 72", "RECORD, 87, 72"})
    void paddingFillsToWholeBytes(Model.Padding padding, int header, int record) {
        assertThat(List.of(padding.ofHeader(87), padding.ofRecord(71), padding.ofRecord(64)))
                .containsExactly(header, record, 64);
    }

    @Test
    void aModelsFileKeepsOneSpellingOfEachValue() {
        assertThat(Settings.read(Map.of("cipher", "IMEI_BCD", "year_base", "2000.0"), ModelSetting::readAll))
                .isEqualTo(Map.of("cipher", "imei-bcd", "year_base", "2000"));
    }
}
