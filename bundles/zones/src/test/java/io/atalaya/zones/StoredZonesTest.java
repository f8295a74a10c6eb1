package io.atalaya.zones;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Place;
import io.atalaya.api.evidence.Box;
import io.atalaya.api.watch.ClosureRules;
import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.ZoneImport;
import io.atalaya.api.watch.ZoneLabel;
import io.atalaya.zones.geometry.GeoJson;
import io.atalaya.zones.geometry.Outline;
import io.atalaya.zones.geometry.Rings;
import io.atalaya.zones.geometry.Shape;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;

class StoredZonesTest extends WiredZones {
    private static final String ACROSS_WITH_A_HOLE =
            "'Polygon','coordinates':[[[170,-10],[-170,-10],[-170,10],[170,10],[170,-10]],[[-178,-2],[178,-2],[178,2],[-178,2],[-178,-2]]]";

    @Test
    void aZoneAcrossTheAntimeridianKeepsItsHole() {
        load(geoJson(feature("A", ACROSS_WITH_A_HOLE)));
        assertThat(Stream.of(175, -175, 180, -180)).map(lon -> at(5, lon)).containsOnly("A/open/null");
        assertThat(at(10, 175)).isEqualTo("A/open/null");
        assertThat(Stream.of(179, -179, 0, 169)).map(lon -> at(0, lon)).containsOnly("");
    }

    @Test
    void oneSplitAtTheAntimeridianAndOneRoundTheWorldWorkToo() {
        load(geoJson(
                feature(
                        "A",
                        "'MultiPolygon','coordinates':[[[[170,0],[180,0],[180,9],[170,0]]],[[[-180,0],[-170,0],[-180,9],[-180,0]]]]"),
                feature("B", "'Polygon','coordinates':[[[-180,-90],[180,-90],[180,-60],[-180,-60],[-180,-90]]]")));
        assertThat(List.of(at(1, 179), at(1, -179), at(1, 0), at(-70, 3)))
                .containsExactly("A/open/null", "A/open/null", "", "B/open/null");
    }

    @Test
    void aPointIsACircleOfTwoKilometres() {
        load(geoJson(feature("A", "'Point','coordinates':[-8.73,42.24]")));
        assertThat(List.of(at(42.24, -8.707), at(42.24, -8.705))).containsExactly("A/open/null", "");
    }

    @Test
    void aLargeZoneIsJudgedExactlyAndDrawnSimplified() {
        int count = 200_000;
        double[] ring = IntStream.rangeClosed(0, count)
                .mapToObj(i -> {
                    double angle = 2 * Math.PI * (i % count) / count;
                    double radius = 3 + i % 2 * 1e-4;
                    return DoubleStream.of(radius * Math.cos(angle), 40 + radius * Math.sin(angle));
                })
                .flatMapToDouble(pair -> pair)
                .toArray();
        String geometry =
                GeoJson.write(List.of(List.of(ring))).replace("{\"type\":", "").replace("}", "");
        load(geoJson(feature("Coast", geometry), feature("Small", ACROSS_WITH_A_HOLE)));

        org.locationtech.jts.geom.prep.PreparedGeometry exact = PreparedGeometryFactory.prepare(
                Rings.polygon(GeoJson.polygons(zones.all().get(0).geometry()).get(0)));
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 2000; i++) {
            double angle = random.nextDouble(2 * Math.PI);
            double radius = 3 + random.nextDouble(1e-4);
            Coordinate point = new Coordinate(radius * Math.cos(angle), 40 + radius * Math.sin(angle));
            assertThat(zones.labelsAt(new Place(point.y, point.x)).isEmpty())
                    .isEqualTo(!exact.intersects(Rings.GEOMETRY.createPoint(point)));
        }
        assertThat(new Shape(zones.forChart().get(0).geometry()).vertices()).isBetween(10_000, 120_000);
        assertThat(zones.forChart().get(1)).isEqualTo(zones.all().get(1));
    }

    @Test
    void aFeatureBeyondTheLimitIsRefused() {
        Path file =
                geoJson(feature("A", "'Polygon','coordinates':[[" + "[1,1],".repeat(Outline.MAX_VERTICES) + "[1,1]]]"));
        assertThat(refusal(file, ZoneImport.Options.NONE)).contains("limit of 600000 vertices");
    }

    @Test
    void aNameThatLooksTheSameIsTheSameZone() {
        database.store().change(tables -> {
            ZoneLabel spelt = new ZoneLabel("Can\u0303o\u0301n\u200B", Zone.Kind.CLOSED, null);
            ZoneTable.of(tables)
                    .addShape(
                            "1",
                            new Box(0, 0, 1, 1),
                            "{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[1,0],[1,1],[0,0]]]}");
            ZoneTable.of(tables)
                    .add(spelt.name(), clock.instant(), clock.instant(), new ZoneState(spelt, ClosureRules.NONE, "1"));
        });
        load(geoJson(feature("Cañón", ACROSS_WITH_A_HOLE)));
        assertThat(zones.all()).map(Zone::name).containsExactly("Cañón");
        zones.remove("canon");
        assertThat(zones.all()).isEmpty();
    }

    /** A mile is 1/60 of a degree of latitude there, to a part in 2,000. */
    @Test
    void surroundingsDemandReportsAndLeaveTheClosureAsItIs() {
        zones.importFile(sample("zone.gpkg"), options(null, null, "5nm"));
        String near = "Veda Muestra (surroundings)/open/30";
        assertThat(at(42.3, -9.1)).isEqualTo("Veda Muestra/closed/30 " + near);
        assertThat(List.of(at(42.4 + 4.97 / 60, -9.15), at(42.4 + 5.03 / 60, -9.15)))
                .containsExactly(near, "");
        double mileEast = 1852 / 82_524.0;
        assertThat(List.of(at(42.25, -9.3 - 4.97 * mileEast), at(42.25, -9.3 - 5.03 * mileEast)))
                .containsExactly(near, "");
        assertThat(zones.all()).hasSize(3);
    }

    @Test
    void aDryRunChangesNothing() {
        assertThat(zones.importFile(sample("zone.kmz"), new ZoneImport.Options(null, null, null, null, null, true))
                        .zones())
                .hasSize(2);
        assertThat(zones.all()).isEmpty();
    }
}
