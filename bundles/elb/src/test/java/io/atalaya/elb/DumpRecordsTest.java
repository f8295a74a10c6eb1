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
    private static final DumpQuery QUERY = DumpQuery.parse("2026-03-15", "2026-03-16T00:00", "10m", "place");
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
    void aLoneRecordWithNoPlaceAndARunWithALongTailAreKept() throws FrameException {
        assertThat(read(Map.of(), "0 1111111" + PLACE.substring(9) + TIME)).containsExactly(PLACELESS);
        assertThat(read(Map.of(), SOUND.repeat(3), "10".repeat(400))).containsExactly(FIX, FIX, FIX);
    }

    @Test
    void halfTheRecordsMayBeOddButNoMoreUnlessThreeComeFirst() throws FrameException {
        String odd = PLACE + TIME.replace(" 0011 ", " 1111 ");
        assertThat(read(Map.of(), odd, SOUND)).containsExactly(FIX);
        assertThatThrownBy(() -> read(Map.of(), SOUND, SOUND, odd, odd, odd))
                .hasMessageEndingWith("Of its 5 records, 3 are odd.");
    }

    @Test
    void onlyOnePaddingAlsoFillsTheHeader() throws FrameException {
        for (String padding : List.of("byte", "record")) {
            BitWriter out = new BitWriter().put(0, padding.equals("byte") ? 8 : 3);
            (SOUND + "0" + SOUND).replace(" ", "").chars().forEach(bit -> out.put(bit == '1'));
            BitReader in = new BitReader(out.toBytes());
            in.number("header", 3);
            assertThat(DumpRecords.read(in, QUERY, Model.of(Map.of("record_padding", padding))))
                    .containsExactly(FIX, FIX);
        }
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
