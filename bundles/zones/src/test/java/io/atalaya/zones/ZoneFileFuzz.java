package io.atalaya.zones;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.atalaya.api.Place;
import io.atalaya.api.RefusedException;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.ZoneImport;
import io.atalaya.files.Zip;
import io.atalaya.zones.file.Exemptions;
import io.atalaya.zones.file.ZoneFile;
import io.atalaya.zones.geometry.Shape;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.provider.MethodSource;

class ZoneFileFuzz {
    @TempDir
    Path folder;

    static Stream<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        for (String name : List.of(
                "zone-tipo.geojson",
                "zone-25829.geojson",
                "zone-collection.geojson",
                "zone-wide.geojson",
                "zone-shapefile.zip",
                "zone.kmz")) {
            try (InputStream in = ZoneFileFuzz.class.getResourceAsStream("/cases/" + name)) {
                seeds.add(in.readAllBytes());
            }
        }
        seeds.add(Zip.read(seeds.get(5), "layers/base.kml"));
        seeds.add("name;order;lat;lon\nA;1;42°06'N;9W\nA;2;42;-8\nA;3;43;-8\n".getBytes(UTF_8));
        seeds.add("name;geom\nA;POLYGON((0 0,1 0,1 1,0 0))\nB;POINT(1 2)".getBytes(UTF_8));
        return seeds.stream();
    }

    /** A zone that loads must never make the watch or the chart fail. */
    @MethodSource("seeds")
    @FuzzTest
    void refusesOrGivesZonesThatCanBeAsked(byte[] input) throws IOException {
        List<Zone> zones;
        try {
            zones = ZoneFile.read(
                            Files.write(folder.resolve("fuzz"), input),
                            ZoneImport.Options.NONE,
                            List.of(),
                            new Exemptions(null))
                    .zones();
        } catch (RefusedException e) {
            assertThat(e).message().isNotBlank();
            return;
        }
        for (Zone zone : zones) {
            Shape shape = new Shape(zone.geometry());
            assertThat(new Shape(shape.simplified(12)).vertices()).isBetween(4, 12);
            for (Place place : List.of(new Place(2, 3), new Place(89.9, 179.9), new Place(42.2, -8.7))) {
                assertThat(shape.nearestPoint(place, 1_000_000).isPresent() || !shape.covers(place))
                        .isTrue();
            }
        }
    }
}
