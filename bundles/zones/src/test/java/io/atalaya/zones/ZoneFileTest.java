package io.atalaya.zones;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.watch.Zone;
import io.atalaya.api.watch.ZoneImport;
import io.atalaya.elb.Vector;
import io.atalaya.zones.file.Exemptions;
import io.atalaya.zones.file.ZoneFile;
import io.atalaya.zones.geometry.GeoJson;
import io.atalaya.zones.geometry.Rings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.algorithm.distance.DiscreteHausdorffDistance;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

class ZoneFileTest extends WiredZones {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "zone.gpkg|42.2|-9.1|Veda Muestra/closed/30",
                "zone.gpkg|42.252|-8.73|Puerto Ejemplo/port/null",
                "zone.gpkg|42.255|-8.73|''",
                "zone.kmz|42.2|-9.1|Veda Muestra/closed/30",
                "zone.kmz|42.252|-8.73|Puerto Ejemplo/port/null",
                "zone-shapefile.zip|42.2|-9.1|Veda Muestra/closed/30",
                "zone-25829.geojson|42.101|-9.299|Veda Muestra/closed/30",
                "zone-tipo.geojson|42.2|-9.1|Veda tipo/closed/30",
                "zone-tipo.geojson|42.242|-8.73|Puerto tipo/port/null",
                "zone-tipo.geojson|42.244|-8.73|''",
                "zone-name-nul.geojson|42.2|-9.1|Veda Muestra/closed/30",
                "zone-multipoint.geojson|42.24|-8.73|Puerto Ejemplo/port/null",
                "zone-collection.geojson|42.2|-8.1|GC/open/null",
                "zone-nad83.geojson|44.5|-49.5|Banco lejano/closed/null",
                "zone-self-touching.geojson|42.2|-9.5|Touch/open/null",
                "zone-self-touching.geojson|42.6|-9.5|''"
            })
    void aFileGivesWhatItsAuthorMeant(String file, double lat, double lon, String there) {
        load(sample(file));
        assertThat(at(lat, lon)).isEqualTo(there);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "zone-wide.geojson|across the antimeridian",
                "zone-self-touching.geojson|Repaired (ring self-intersection)",
                "zone-25829.geojson|Converted from ETRS89 / UTM zone 29N (EPSG:25829).",
                "zone-collection.geojson|Open, since neither they nor --kind say closed or port: GC."
            })
    void andSaysWhatWasDoneToIt(String file, String remark) {
        assertThat(load(sample(file)).remarks()).anyMatch(sentence -> sentence.contains(remark));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "zone-radius-thousands.geojson|(?s).*radius '1.500' could be thousands.*",
                "zone-esri.json|.*is Esri JSON.*",
                "zone-null-geometry.geojson|Feature 2: it has no geometry.",
                "zone-long-name.geojson|Feature 1: its name is too long.*",
                "zone-agency-names.geojson|(?s)Feature 1: it has no property name; choose one with --name-field. It has: GEONAME.*",
                "zone-empty-attributes.geojson|Feature 7: interval '10' is not a whole number from 15 to 1440."
            })
    void orIsRefusedWithTheCause(String file, String refusal) {
        assertThat(refusal(sample(file), ZoneImport.Options.NONE)).matches(refusal);
    }

    @Test
    void namesComeFromThePropertiesThatAreChosen() {
        assertThat(zones.importFile(
                                sample("zone-agency-names.geojson"),
                                options("geoname,Area_Full,F_CODE,SITENAME,SITE_NAME", null, null))
                        .zones())
                .map(Zone::name)
                .containsExactly("Spanish EEZ", "27.9.a", "LIC");
    }

    @Test
    void everyBadFeatureIsNamed() {
        Path file = geoJson(
                feature("A", "'LineString','coordinates':[]"),
                feature("", "'Point','coordinates':[0,0]").replace("'Name'", "'id':1,'Name'"),
                feature("C", "'Point','coordinates':[512000,4700000]"),
                feature("D", "'Polygon','coordinates':[[[0,0],[1,1],[2,2],[0,0]]]"),
                feature("F", "'Polygon'"));
        assertThat(refusal(file, ZoneImport.Options.NONE).lines())
                .zipSatisfy(
                        List.of("is a line", "no property name", "--crs", "encloses nothing", "not as GeoJSON"),
                        (row, cause) -> assertThat(row).contains(cause));
    }

    @Test
    void aBowTieKeepsBothHalvesAndAnOpenRingIsClosed() {
        load(geoJson(feature("D", "'Polygon','coordinates':[[[0,0],[2,2],[2,0],[0,2]]]")));
        assertThat(List.of(at(1, 0.2), at(1, 1.8), at(0.2, 1))).containsExactly("D/open/null", "D/open/null", "");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Zona;Vértice;Latitud;Longitud;Tipo\nVeda;1;42º 06' N;9º 18' W;cerrada\n;2;42º 06' N;9º 00' W\n;4;42º 24' N;9º 18' W\n;3;42º 24' N;9º 00' W",
                "Zona;Latitud;Longitud (O);Tipo\nVeda;;;Veda temporal\n;42-06;009-18\n;42-06;009-00\n;42-24;009-00\n;42-24;009-18",
                "Zona;Punto;Huso;X;Y;Datum;veda\nVeda;A;29;475193;4660922;ETRS89;x\nVeda;C;29;500000;4694189\nVeda;B;29;500000;4660879\nVeda;D;29;475310;4694232",
                "Zona;Punto;Huso;X;Y;veda\nVeda;1;29;475193;4660922;x\n;2;;500000;4660879\n;3;30;6136;4711659\n;4;29;475310;4694232\n;1;29;475193;4660922",
                "name,lat,Longitud (O),closed\nVeda,42.1,9.3,sí\nVeda,42.1,9,sí\nVeda,42.4,9,sí\nVeda,42.4,9.3,sí\nVeda,42.1,9.3,sí",
                "WKT,nombre,kind\n\"SRID=25829;POLYGON((475193 4660922,500000 4660879,500000 4694189,475310 4694232,475193 4660922))\",Veda,veda"
            })
    void aSheetOfVerticesIsAZone(String sheet) {
        load(write("veda.csv", sheet));
        assertThat(List.of(at(42.39, -9.15), at(42.25, -9.29), at(42.25, -9.31)))
                .containsExactly("Veda/closed/null", "Veda/closed/null", "");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Puerto;Lat;Lon~Vigo;42 14 N;8 43 W~Marín;42 23 N;8 42|lon names its hemisphere in Row 2, but not in Row 3",
                "Puerto;Lat (ED50);Lon (ED50)~Vigo;42.2;-8.7|ED50 cannot be converted",
                "Puerto;Lat;Lon;Datum~Vigo;42.2;-8.7;Europeo 1950|Europeo 1950 cannot be converted",
                "Puerto;Lat (gg.mm);Lon (gg.mm)~Vigo;42.14;-8.43|degrees and minutes in one number",
                "Puerto;Lat;Lon~Total;42.2;-8.7|a row of totals",
                "Pais;Nombre;Lat;Lon~ES;A;1;1~ES;B;2;2~PT;A;3;1~Total;;6;4|Row 5: the rows of 'A' have other rows between"
            })
    void aSheetThatWouldGiveAnotherPlaceIsRefused(String sheet, String cause) {
        assertThat(refusal(write("puertos.csv", sheet.replace('~', '\n')), ZoneImport.Options.NONE))
                .contains(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "epsg-4979.geojson",
                "epsg-4979.zip",
                "epsg-4937.geojson",
                "epsg-4937.gpkg.gz",
                "epsg-4269.zip",
                "epsg-25830+5782.geojson",
                "epsg-25830+5782.zip",
                "epsg-25830+5782.gpkg.gz",
                "epsg-4258+5782.gpkg.gz",
                "multisurface.csv",
                "multisurface.xlsx",
                "multisurface-zm.gpkg.gz",
                "curvepolygon.csv",
                "curvepolygon.gpkg.gz",
                "kml.kml",
                "libkml.kml"
            })
    void oneClosureIsTheSameHoweverOgr2ogrWroteIt(String name) throws IOException {
        assertThat(load(ogr2ogr(name)).zones().get(0).rules().texts())
                .isEqualTo(
                        ClosureRulesTest.texts(
                                "from=2026-01-01 & until=2026-03-31 & season=11-01/02-29 & timezone=Europe/Madrid & gears=OTB, PTB & flags=ESP & exempt=EA4876"));
        assertIsTheSquareWithAHole();
    }

    @ParameterizedTest
    @ValueSource(strings = {"compound.csv", "compound.gpkg.gz"})
    void aRingOfStraightPiecesIsRead(String name) throws IOException {
        load(ogr2ogr(name));
        assertIsTheSquareWithAHole();
    }

    @ParameterizedTest
    @CsvSource({"arc.csv, has arcs", "arc.gpkg.gz, has arcs", "epsg-23030+5782.geojson, ED50"})
    void anArcOrAFarDatumIsRefused(String name, String cause) throws IOException {
        assertThat(refusal(ogr2ogr(name), ZoneImport.Options.NONE)).contains(cause);
    }

    private void assertIsTheSquareWithAHole() {
        assertThat(List.of(at(44.999, -3.001), at(44.5, -2.999), at(44.12, -3.82)))
                .containsExactly("Veda/closed/null", "", "");
    }

    /** Files that GDAL 3.6 wrote. A GeoPackage is mostly empty pages, and so is kept packed. */
    private Path ogr2ogr(String name) throws IOException {
        Path file = sample("ogr2ogr/" + name);
        if (!name.endsWith(".gz")) {
            return file;
        }
        try (InputStream packed = new GZIPInputStream(Files.newInputStream(file))) {
            return Files.write(folder.resolve("zone.gpkg"), packed.readAllBytes());
        }
    }

    @Test
    void portsOfOneNameAreNoPolygon() {
        assertThat(refusal(write("mixed.csv", "name,lat,lon\nA,1,1\nA,1,2\nA,2,2\nB,5,5"), ZoneImport.Options.NONE))
                .contains("--kind");
        assertThat(refusal(
                        sample("ports-same-name.csv"),
                        new ZoneImport.Options(Zone.Kind.CLOSED, null, null, null, null, false)))
                .contains("other rows between");
        assertThat(load(sample("ports-same-name.csv")).zones())
                .map(Zone::kind)
                .hasSize(5)
                .containsOnly(Zone.Kind.PORT);
    }

    @Test
    void theRealWorldPortIndexIsAllPorts() {
        assertThat(ZoneFile.read(
                                Vector.realFile("zones/WPI_ports.csv"),
                                ZoneImport.Options.NONE,
                                List.of(),
                                new Exemptions(null))
                        .zones())
                .map(Zone::kind)
                .hasSizeGreaterThan(3000)
                .containsOnly(Zone.Kind.PORT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name;lat;lon;radio (km)\nA;4.228E+01;-8,73E+00;5E-01",
                "name;x;y;huso;radio\nA;5.22263E+05;4.6809E+06;29;5.0E+02"
            })
    void numbersMayHaveExponents(String sheet) {
        load(write("puertos.csv", sheet));
        assertThat(List.of(at(42.284, -8.73), at(42.285, -8.73))).containsExactly("A/port/null", "");
    }

    @Test
    void aNumberedListOfPortsIsNoPolygon() {
        assertThat(load(write("puertos.csv", "Orden;Puerto;Lat;Lon\n1;San Pedro;42;-8\n2;Vigo;43;-8"))
                        .zones())
                .map(Zone::kind)
                .containsExactly(Zone.Kind.PORT, Zone.Kind.PORT);
    }

    @Test
    void aSheetOfPlacesIsPorts() {
        Path file = write("puertos.csv", "Puerto;X;Y;Radio (km)\nVigo;522.276,25;4.676.460,5;0,5\nNinguno;;;");
        assertThat(refusal(file, ZoneImport.Options.NONE)).contains("Row 2: x");
        assertThat(zones.importFile(file, options(null, "25829", null)).remarks())
                .contains("Passed over, having no place: Ninguno.");
        assertThat(List.of(at(42.243, -8.73), at(42.246, -8.73))).containsExactly("Vigo/port/null", "");
    }

    @Test
    void theRealClosuresAreTheSameFromTheShapefileAndFromTheirVertices() {
        List<Zone> shapes = zones.importFile(Vector.realFile("zones/Shapefile_scA.shp"), options("id", null, null))
                .zones();
        List<Zone> vertices = load(Vector.realFile("zones/ScenarioA.csv")).zones();
        assertThat(shapes).hasSize(116).zipSatisfy(vertices, (shape, listed) -> {
            assertThat(listed.name()).isEqualTo(shape.name());
            // The sheet has three decimals.
            assertThat(DiscreteHausdorffDistance.distance(area(shape), area(listed)))
                    .as(shape.name())
                    .isLessThan(Math.hypot(0.0005, 0.0005));
        });
    }

    @Test
    void theRealPortsThatHaveAPlaceLoadAndTheRealLinesDoNot() {
        assertThat(refusal(Vector.realFile("zones/dfo-fishing-zone-lines.kml"), ZoneImport.Options.NONE)
                        .lines())
                .allMatch(row -> row.contains("it is a line"));
        assertThat(load(Vector.realFile("zones/ports-uvms-ESP.csv")).zones())
                .hasSize(342)
                .allMatch(port -> port.kind() == Zone.Kind.PORT);
        assertThat(at(42.342, -8.613)).contains("Arcade/port");
        assertThat(load(Vector.realFile("zones/ports-cartagena.geojson")).zones())
                .map(Zone::name)
                .containsExactly("Cartagena", "Cartagena (2)");
    }

    private static Geometry area(Zone zone) {
        return Rings.GEOMETRY.createMultiPolygon(
                GeoJson.polygons(zone.geometry()).stream().map(Rings::polygon).toArray(Polygon[]::new));
    }
}
