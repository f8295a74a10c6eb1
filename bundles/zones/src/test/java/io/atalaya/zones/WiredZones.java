package io.atalaya.zones;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.atalaya.api.Failures;
import io.atalaya.api.Place;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Words;
import io.atalaya.api.register.BadRowsException;
import io.atalaya.api.watch.ZoneImport;
import io.atalaya.store.TestClock;
import io.atalaya.store.TestStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The zones on a real database. */
abstract class WiredZones {
    @TempDir
    Path folder;

    final TestClock clock = new TestClock();
    StoredZones zones;
    TestStore database;

    @BeforeEach
    final void start() {
        database = new TestStore(folder, new ZonesSchema());
        zones = new StoredZones(database.store(), clock);
    }

    @AfterEach
    final void stop() {
        database.close();
    }

    static Path sample(String name) {
        return Path.of("src/test/resources/cases", name);
    }

    static ZoneImport.Options options(@Nullable String nameField, @Nullable String crs, @Nullable String buffer) {
        return new ZoneImport.Options(null, null, nameField, crs, buffer, false);
    }

    static String feature(String name, String geometry) {
        return "{'type':'Feature','properties':{'Name':'%s'},'geometry':{'type':%s}}".formatted(name, geometry);
    }

    final Path geoJson(String... features) {
        return write(
                "zones.geojson",
                ("\uFEFF{'type':'FeatureCollection','features':[" + String.join(",", features) + "]}")
                        .replace('\'', '"'));
    }

    final Path write(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    final ZoneImport.Result load(Path file) {
        return zones.importFile(file, ZoneImport.Options.NONE);
    }

    final String refusal(Path file, ZoneImport.Options options) {
        RefusedException refusal = catchThrowableOfType(RefusedException.class, () -> zones.importFile(file, options));
        assertThat(refusal).isNotNull();
        assertThat(zones.all()).isEmpty();
        return refusal instanceof BadRowsException bad ? String.join("\n", bad.rows()) : Failures.describe(refusal);
    }

    /** Returns the zones at a place, each as its name, kind and interval. */
    final String at(double lat, double lon) {
        return zones.at(new Place(lat, lon)).stream()
                .map(zone -> zone.name() + "/" + Words.of(zone.kind()) + "/" + zone.interval())
                .collect(joining(" "));
    }
}
