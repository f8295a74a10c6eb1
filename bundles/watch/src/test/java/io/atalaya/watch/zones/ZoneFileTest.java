package io.atalaya.watch.zones;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.gson.JsonParser;
import io.atalaya.api.Place;
import io.atalaya.api.register.BadRowsException;
import io.atalaya.api.watch.Zone;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ZoneFileTest {
    private static final String ACROSS_WITH_A_HOLE =
            "[[[170,-10],[-170,-10],[-170,10],[170,10],[170,-10]],[[-178,-2],[178,-2],[178,2],[-178,2],[-178,-2]]]";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "5, 175, true",
        "5, -175, true",
        "5, 180, true",
        "5, -180, true",
        "10, 175, true",
        "0, 179, false",
        "0, -179, false",
        "0, 0, false",
        "0, 169, false"
    })
    void aZoneAcrossTheAntimeridianKeepsItsHole(double lat, double lon, boolean inside) throws IOException {
        assertThat(shape("'Polygon','coordinates':" + ACROSS_WITH_A_HOLE).covers(new Place(lat, lon)))
                .isEqualTo(inside);
    }

    @Test
    void oneSplitAtTheAntimeridianAndOneRoundTheWorldWorkToo() throws IOException {
        Shape split = shape(
                "'MultiPolygon','coordinates':[[[[170,0],[180,0],[180,9],[170,0]]],[[[-180,0],[-170,0],[-180,9],[-180,0]]]]");
        assertThat(Stream.of(179, -179, 0).map(lon -> split.covers(new Place(1, lon))))
                .containsExactly(true, true, false);
        assertThat(shape("'Polygon','coordinates':[[[-180,-90],[180,-90],[180,-60],[-180,-60],[-180,-90]]]")
                        .covers(new Place(-70, 3)))
                .isTrue();
    }

    @Test
    void aPointIsACircleOfTwoKilometres() throws IOException {
        Shape port = shape("'Point','coordinates':[-8.73,42.24]");
        assertThat(Stream.of(-8.707, -8.705).map(lon -> port.covers(new Place(42.24, lon))))
                .containsExactly(true, false);
    }

    @Test
    void everyBadFeatureIsNamed() {
        BadRowsException refusal = catchThrowableOfType(
                BadRowsException.class,
                () -> read(
                        feature("A", "'LineString','coordinates':[]"),
                        feature("", "'Point','coordinates':[0,0]"),
                        feature("C", "'Point','coordinates':[512000,4700000]"),
                        feature("D", "'Polygon','coordinates':[[[0,0],[2,2],[2,0],[0,2],[0,0]]]"),
                        feature("E", "'Polygon','coordinates':[[[0,0],[2,2],[2,0],[0,2]]]"),
                        feature("F", "'Polygon'")));
        assertThat(refusal.rows())
                .zipSatisfy(
                        List.of(
                                "a LineString",
                                "property name",
                                "WGS 84",
                                "self-intersection at longitude 1.0",
                                "end where it starts",
                                "not as GeoJSON"),
                        (row, cause) -> assertThat(row).contains(cause));
    }

    private Shape shape(String geometry) throws IOException {
        return new Shape(
                JsonParser.parseString(read(feature("Zone", geometry)).get(0).geometry())
                        .getAsJsonObject());
    }

    private static String feature(String name, String geometry) {
        return "{'type':'Feature','properties':{'Name':'%s'},'geometry':{'type':%s}}".formatted(name, geometry);
    }

    private List<Zone> read(String... features) throws IOException {
        String json = "\uFEFF{'type':'FeatureCollection','features':[" + String.join(",", features) + "]}";
        return ZoneFile.read(
                Files.writeString(folder.resolve("zones.geojson"), json.replace('\'', '"')), Zone.Kind.OPEN);
    }
}
