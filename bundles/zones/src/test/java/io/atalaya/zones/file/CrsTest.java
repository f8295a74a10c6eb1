package io.atalaya.zones.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.atalaya.api.Place;
import io.atalaya.elb.Vector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The coordinates and the {@code .prj} files are GDAL 3.6's. */
class CrsTest {
    @ParameterizedTest
    @CsvSource({
        "25829, 475193.64, 4660922.75, -9.3, 42.1",
        "25830, -831725.52, 3194394.98, -16.5, 28.2",
        "25831, 508585.57, 4383367.44, 3.1, 39.6",
        "32630, 459845.66, 4860887.65, -3.5, 43.9",
        "32733, 202338.99, 8085092.87, 12.2, -17.3",
        "4083, 460707.18, 3108344.57, -15.4, 28.1",
        "4082, 785990.91, 3067336.79, -18.1, 27.7",
        "3857, -968479.57, 5190985.71, -8.7, 42.2",
        "3395, -968479.57, 5162275.88, -8.7, 42.2",
        "3035, 1717924.20, 1027260.62, -16.5, 28.2",
        "3034, 2508563.37, 1934310.15, -8.7, 42.2",
        "3763, -118909.79, -106608.14, -9.5, 38.7",
        "3042, 588977.32, 4095339.69, -2, 37",
        "4258, -2, 37, -2, 37"
    })
    void agreesWithGdalByCodeAndByPrj(String code, double x, double y, double lon, double lat) throws IOException {
        Path prj = prj(code);
        for (String declared :
                List.of("urn:ogc:def:crs:EPSG::" + code, Files.exists(prj) ? Files.readString(prj) : code)) {
            double[] point = {x, y};
            Crs.parse(declared).toDegrees(point);
            assertThat(new Place(point[1], point[0]).metresTo(new Place(lat, lon)))
                    .as(declared)
                    .isLessThan(0.05);
        }
    }

    @Test
    void theRealWebMercatorOfIcesIsRead() throws IOException {
        double[] point = {-968479.57, 5190985.71};
        Crs.parse(Files.readString(Vector.realFile("zones/ices-areas-web-mercator.prj")))
                .toDegrees(point);
        assertThat(point).containsExactly(new double[] {-8.7, 42.2}, within(1e-6));
    }

    @Test
    void aDatumThatLiesFarFromOursIsRefusedByName() throws IOException {
        Map.of(
                        "EPSG:23030",
                        "ED50 / UTM zone 30N",
                        "4230",
                        "ED50",
                        "EPSG:2100",
                        "GGRS87",
                        Files.readString(prj("23030")),
                        "ED 1950 UTM Zone 30N")
                .forEach((declared, name) -> assertThatThrownBy(() -> Crs.parse(declared))
                        .hasMessageContainingAll(name, "cannot be converted"));
    }

    @Test
    void degreesAreNotTakenForMetres() {
        assertThatThrownBy(() -> Crs.parse("25829").toDegrees(new double[] {-9, 42}))
                .hasMessageContaining("look like degrees");
    }

    private static Path prj(String code) {
        return Path.of("src/test/resources/prj", code + ".prj");
    }
}
