package io.atalaya.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonArray;
import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.FrameException;
import io.atalaya.api.carrier.Report;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.api.serial.DumpImport;
import io.atalaya.elb.BitReader;
import io.atalaya.elb.BitWriter;
import io.atalaya.elb.Vector;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MemoryFileCodecTest {
    private static final Fix FIX =
            new Fix(Instant.parse("2026-03-05T09:07:00Z"), new Place(42.25, -8.755), null, null, null);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,lat,lon\n2026-03-05T09:07:00Z,42.25,-8.755",
                "Caja azul 011000001\r\n\r\nFecha;Hora (UTC);Latitud;Longitud\r\n05/03/2026;9:07;42,25;-8,755\r\n",
                "Fecha y hora\tLatitud\tLongitud\n5-3-26 09:07:41\t42°15'N\t8° 45,3' O",
                "time,lat,N/S,lon,E/W,course\n2026-03-05 09:07,42.25,N,8.755,W,511",
                "Fecha/Hora UTC;Lat. (ºN);Lon. (ºO)\n5 mar 2026 9:07 a. m.;42,25;8,755",
                "Longitude,Latitude,Timestamp\nW8 45 18,N42 15 00,2026-03-05 10:07+01:00",
                "\uFEFFdate,lat,long\n2026/03/05 09:07 UTC,+42.25,−8.755"
            })
    void readsASheetAsMakersWriteThem(String sheet) throws FrameException {
        assertThat(read(sheet.getBytes(UTF_8), "")).containsExactly(FIX);
    }

    @Test
    void readsAWorkbooksOwnDatesAndTimes() throws Exception {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(file, "test", "1.0")) {
            Worksheet sheet = workbook.newWorksheet("Memoria");
            List<Object> cells = List.of("Fecha", "Hora", "Latitud", "Longitud", 46086, 547 / 1440.0, 42.25, -8.755);
            IntStream.range(0, 4).forEach(column -> {
                sheet.value(0, column, (String) cells.get(column));
                sheet.value(1, column, (Number) cells.get(column + 4));
            });
        }
        assertThat(read(file.toByteArray(), "")).containsExactly(FIX);
    }

    @Test
    void namesEachBadRowAndKeepsNone() {
        assertThatThrownBy(() -> read("""
                time,lat,lon
                2026-03-05 09:07,42.25,-8.755
                2026-03-05,42.25,-8.755
                2026-03-05 09:27,42.25,
                2026-03-05 09:37,8.755W,42.25N
                2026-03-05 09:47,4215.00,-8.755
                2062-03-05 09:57,42.25,-8.755""".getBytes(UTF_8), ""))
                .hasMessageContainingAll(
                        "Row 3: time '2026-03-05' has no hour",
                        "Row 4: it has only one of lat and lon.",
                        "Row 5: lat '8.755W' is not an angle",
                        "Row 6: lat '4215.00' is beyond 90 degrees.",
                        "Row 7: the time 2062-03-05T09:57:00Z is in the future.");
    }

    @Test
    void aSpeedIsConvertedToKnots() throws FrameException {
        assertThat(read("time;lat;lon;Velocidad (km/h)\n2026-03-05 09:07;42;-8;18,52".getBytes(UTF_8), ""))
                .map(Fix::speed)
                .containsExactly(10.0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Hora (local);lat;lon~2026-03-05 09:07;42;-8|is in local time",
                "time;lat;;lon;~2026-03-05 09:07;42;15;8;45|lat goes on in the next column",
                "time;lat_min;lon~2026-03-05 09:07;15;-8|lat cannot be in 'min'",
                "time;lat;lon;Nº serie~2026-03-05 09:07;42;-8;11000009|Row 2: it is of terminal 011000009.",
                "time;lat;lon~2000-01-01 00:00;0;0|Row 2: the time 2000-01-01T00:00:00Z is older",
                "Cuando;lat;lon~2026-03-05 09:07;42;-8|Headings that were not understood: cuando."
            })
    void whatWouldBeMisreadIsRefused(String sheet, String cause) {
        assertThatThrownBy(() -> read(sheet.replace('~', '\n').getBytes(UTF_8), ""))
                .hasMessageContaining(cause);
    }

    /** The vector's dump, less its 87 bits of query. */
    @Test
    void readsBareRecordsOnlyWithTheirOwnFields() throws FrameException {
        Vector dump = Vector.named("inmarsat-records", "dump-prvaec");
        BitReader in = new BitReader(dump.bytes().slice(25, dump.bytes().length()));
        in.skipUntil(in.remaining() - 87);
        BitWriter records = new BitWriter();
        while (in.remaining() > 0) {
            records.put(in.flag("bit"));
        }
        byte[] file = records.toBytes().toArray();
        List<Fix> read = read(file, "place,course,speed,fishing,signal,current");
        JsonArray expected = dump.expect().getAsJsonObject("dump").getAsJsonArray("records");
        assertThat(read).hasSize(expected.size());
        IntStream.range(0, read.size())
                .forEach(i -> Vector.assertFix(read.get(i), expected.get(i).getAsJsonObject()));
        assertThatThrownBy(() -> read(file, "place")).hasMessageStartingWith("It is no dump message, no sheet");
    }

    private static List<Fix> read(byte[] file, String fields) throws FrameException {
        Frame frame = new Frame(
                "memory",
                "test",
                Source.SERIAL,
                "ana",
                Instant.parse("2026-03-15T12:00:00Z"),
                Bytes.of(file),
                Map.of(DumpImport.FIELDS, fields));
        return new MemoryFileCodec()
                .decode(frame, TerminalSettings.NONE).reports().stream()
                        .map(Report::fix)
                        .toList();
    }
}
