package io.atalaya.watch.zones;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import com.google.gson.JsonParser;
import io.atalaya.api.Place;
import io.atalaya.api.RefusedException;
import io.atalaya.api.watch.Zone;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.provider.MethodSource;

class ZoneFileFuzz {
    @TempDir
    Path folder;

    static Stream<byte[]> seeds() {
        return Stream.of(
                        "{\"type\":\"Point\",\"coordinates\":[-8.7,42.2]}",
                        "{\"type\":\"Polygon\",\"coordinates\":[[[170,1],[-170,1],[-170,9],[170,1]],[[175,2],[179,2],[179,3],[175,2]]]}",
                        "{\"type\":\"MultiPolygon\",\"coordinates\":[[[[0,1],[4,1],[4,9],[0,1]]]]}")
                .map(
                        "{\"features\":[{\"properties\":{\"name\":\"A\",\"radius\":500,\"interval\":30,\"kind\":\"port\"},\"geometry\":%s}]}"
                                ::formatted)
                .map(text -> text.getBytes(UTF_8));
    }

    /** A zone that loads must never make the watch fail. */
    @MethodSource("seeds")
    @FuzzTest
    void refusesOrGivesZonesThatCanBeAsked(byte[] input) throws IOException {
        List<Zone> zones;
        try {
            zones = ZoneFile.read(Files.write(folder.resolve("fuzz.json"), input), Zone.Kind.OPEN);
        } catch (RefusedException e) {
            assertThat(e).message().isNotBlank();
            return;
        }
        for (Zone zone : zones) {
            Shape shape = new Shape(JsonParser.parseString(zone.geometry()).getAsJsonObject());
            for (Place place : List.of(new Place(2, 3), new Place(89.9, 179.9), new Place(42.2, -8.7))) {
                assertThat(shape.nearestPoint(place, 1_000_000).isPresent() || !shape.covers(place))
                        .isTrue();
            }
        }
    }
}
