package io.atalaya.route.ais;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.atalaya.api.Place;
import io.atalaya.api.RefusedException;
import io.atalaya.elb.Vector;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NmeaReaderTest {
    private static final Instant NOW = Instant.parse("2026-03-15T12:00:00Z");

    /** MMSI 224000001 at 42.5 N 9.25 W, fishing at 3.2 knots on 271.5, encoded apart from this code. */
    private static final String PAYLOAD = "13EWp0GP0POEb2PHDIH:Vwwp0000";

    private final NmeaReader reader = new NmeaReader();
    private int bad;

    @ParameterizedTest
    @ValueSource(strings = {"gpsd-ais-18-27", "gpsd-ais-nmea"})
    void everyPositionReportEqualsGpsdsOwnDecode(String name) throws IOException {
        Set<AisReport> expected = Files.readAllLines(Vector.realFile("ais/" + name + ".expected.jsonl")).stream()
                .map(line -> JsonParser.parseString(line).getAsJsonObject())
                .filter(decode -> decode.has("mmsi")
                        && Set.of(1, 2, 3, 18, 19, 27)
                                .contains(decode.get("type").getAsInt()))
                .map(NmeaReaderTest::asReport)
                .collect(toSet());

        assertThat(read(name + ".nmea")).hasSizeGreaterThan(20).hasSameElementsAs(expected);
    }

    private static AisReport asReport(JsonObject decode) {
        boolean coarse = decode.get("type").getAsInt() == 27;
        double lat = decode.get("lat").getAsDouble() / (coarse ? 600 : 600_000);
        double speed = decode.get("speed").getAsDouble();
        double course = decode.get("course").getAsDouble() / (coarse ? 1 : 10);
        return new AisReport(
                decode.get("mmsi").getAsInt(),
                null,
                lat == 91 ? null : Place.rounded(lat, decode.get("lon").getAsDouble() / (coarse ? 600 : 600_000)),
                speed == (coarse ? 63 : 1023) ? null : speed / (coarse ? 1 : 10),
                course >= 360 ? null : course,
                (decode.has("status") && decode.get("status").getAsInt() == 7) ? Boolean.TRUE : null);
    }

    @Test
    void theDanishStreamReadsToItsEndWithItsOwnTimes() throws IOException {
        assertThat(read("dma-stream-2010.nmea"))
                .hasSize(1737)
                .allMatch(report -> report.time().toString().startsWith("2010-06-11T11:4"));
    }

    @Test
    void oddTagBlocksGiveTheirTimesAndBadLinesAreSkipped() throws IOException {
        assertThat(read("dma-odd-tagblocks.nmea"))
                .extracting(report -> report.time().getEpochSecond())
                .containsExactly(1357134218L, 1357134222L, 1364272372L, 1364272372L, 1354719388L);
        assertThat(bad).isEqualTo(2);
    }

    @Test
    void thePartsOfAMessageAreJoinedAcrossOthersButNotAcrossTime() {
        String first = "\\" + summed("g:1-2-7,c:1773576000123") + "\\!"
                + summed("AIVDM,2,1,3,A," + PAYLOAD.substring(0, 9) + ",0");
        String second = "\\" + summed("g:2-2-7") + "\\!" + summed("AIVDM,2,2,3,A," + PAYLOAD.substring(9) + ",0");

        assertThat(reader.read(first, NOW)).isEmpty();
        assertThat(reader.read("!" + summed("BSVDM,1,1,,B," + PAYLOAD + ",0"), NOW))
                .map(AisReport::mmsi)
                .contains(224000001);
        assertThat(reader.read(second, NOW))
                .contains(new AisReport(224000001, NOW, new Place(42.5, -9.25), 3.2, 271.5, true));
        reader.read(first, NOW);
        assertThatThrownBy(() -> reader.read(second, NOW.plusSeconds(11))).hasMessage("The part before it is missing.");
        assertThatThrownBy(() -> reader.read(first.replace("1,3,A", "1,3,B"), NOW))
                .hasMessageContaining("checksum");
    }

    private static String summed(String text) {
        return "%s*%02X".formatted(text, text.chars().reduce(0, (sum, character) -> sum ^ character));
    }

    private List<AisReport> read(String file) throws IOException {
        List<AisReport> reports = new ArrayList<>();
        for (String line : Files.readAllLines(Vector.realFile("ais/" + file), ISO_8859_1)) {
            try {
                reader.read(line, NOW).ifPresent(reports::add);
            } catch (RefusedException e) {
                bad++;
            }
        }
        return reports;
    }
}
