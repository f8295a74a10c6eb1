package io.atalaya.zones.file;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.atalaya.api.RefusedException;
import io.atalaya.api.watch.ZoneImport;
import io.atalaya.files.Zip;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Inside a zip, hardly any change would get past the compression. */
class ShapefileFuzz {
    static Stream<Arguments> seeds() throws IOException {
        try (InputStream in = ShapefileFuzz.class.getResourceAsStream("/cases/zone-shapefile.zip")) {
            byte[] zip = in.readAllBytes();
            return Stream.of(
                    Arguments.of(Zip.read(zip, "shp.shp"), Zip.read(zip, "shp.dbf"), Zip.read(zip, "shp.prj")));
        }
    }

    @MethodSource("seeds")
    @FuzzTest
    void readsOrRefuses(byte[] shp, byte[] dbf, byte[] prj) {
        ZoneBuilder zones = new ZoneBuilder("fuzz", ZoneImport.Options.NONE, List.of(), new Exemptions(null));
        try {
            Shapefile.read(
                    "fuzz",
                    ending -> Optional.ofNullable(
                            ending.equals("shp")
                                    ? shp
                                    : ending.equals("dbf") ? dbf : ending.equals("prj") ? prj : null),
                    zones);
            assertThat(zones.build(Path.of("fuzz")).zones()).isNotEmpty();
        } catch (RefusedException e) {
            assertThat(e).message().isNotBlank();
        }
    }
}
