package io.atalaya.elb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.dump.DumpQuery;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Records of a place and a time, spelt in bits. */
class DumpRecordsTest {
    private static final DumpQuery QUERY = DumpQuery.parse("2026-03-15", "2026-03-16", "10m", "place");
    private static final String PLACE = "0 0101010 001111 00000  1 00001000 101101 00000";
    private static final String TIME = "011111101010 0011 01111 01010 100101";
    private static final String SOUND = PLACE + TIME;
    private static final Fix FIX =
            new Fix(Instant.parse("2026-03-15T10:37:00Z"), new Place(42.25, -8.75), null, null, null);
    private static final Fix PLACELESS = new Fix(FIX.time(), null, null, null, null);

    @Test
    void anOddRecordCostsOnlyWhatIsImpossibleInIt() throws FrameException {
        String latitude127 = "0 1111111" + PLACE.substring(9) + TIME;
        String month15 = PLACE + TIME.replace(" 0011 ", " 1111 ");
        String year3050 = PLACE + "101111101010" + TIME.substring(12);
        assertThat(read(Map.of(), SOUND, latitude127, SOUND, month15, year3050, "1".repeat(39) + TIME))
                .containsExactly(FIX, PLACELESS, FIX, PLACELESS);
    }

    @Test
    void memoryThatWasNeverWrittenIsPassedOver() throws FrameException {
        assertThat(read(Map.of(), "1".repeat(71), "1".repeat(71), SOUND, "0".repeat(71), "0".repeat(71)))
                .containsExactly(FIX);
    }

    @Test
    void paddedRecordsReadOnlyAsSuch() throws FrameException {
        String[] padded = {SOUND + "0", SOUND + "0", SOUND + "0"};
        assertThat(read(Map.of("record_padding", "byte"), padded)).containsExactly(FIX, FIX, FIX);
        assertThatThrownBy(() -> read(Map.of(), padded))
                .hasMessageStartingWith("Dump record 2: ")
                .hasMessageEndingWith("Of its 3 records, 2 are odd.");
    }

    private static List<Fix> read(Map<String, String> model, String... records) throws FrameException {
        BitWriter out = new BitWriter();
        String.join("", records).replace(" ", "").chars().forEach(bit -> out.put(bit == '1'));
        return DumpRecords.read(new BitReader(out.toBytes()), QUERY, Model.of(model));
    }
}
