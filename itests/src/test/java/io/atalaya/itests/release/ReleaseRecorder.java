package io.atalaya.itests.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import io.atalaya.itests.archive.Appliance;
import io.atalaya.itests.archive.Programs;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Makes a {@link Release}'s folder out of its archive. It runs only in the profile {@code record}, and needs pg_dump. */
class ReleaseRecorder {
    private static final String KEPT =
            "etc/(atalaya\\..*\\.cfg|users\\.properties)|var/store/atalaya\\.db|var/secrets/(?!owner\\.key).*";

    @Test
    void record(@TempDir Path temporary) throws Exception {
        String version = System.getProperty("archive").replaceFirst(".*atalaya-(.*)\\.tar\\.gz", "$1");
        Release release = new Release(
                Files.createDirectory(Files.createDirectories(Release.ALL).resolve(version)));
        try (Appliance appliance = new Appliance(temporary)) {
            for (String bundle : PackageVersionsIT.BUNDLES) {
                keepExports(
                        appliance.home.resolve("system/io/atalaya/%1$s/%2$s/%1$s-%2$s.jar".formatted(bundle, version)),
                        release.api(bundle));
            }
            for (Path kar : Release.children(appliance.home.resolve("carriers"))) {
                String carrier = kar.getFileName().toString().replaceFirst("atalaya-(.*?)-\\d.*", "$1");
                Files.copy(appliance.deploy("atalaya-" + carrier), release.kar(carrier));
            }
            new SampleHistory(appliance).write();
            // The message that tells of this stays in the outbox.
            appliance.shell().run("bundle:stop io.atalaya.route.bus; vms:alert-ack 1 Patrol sent; vms:seal");
            Appliance.soon()
                    .alias("the watch has missed the bus")
                    .until(() -> appliance.shell().run("vms:alerts").contains("bus is down"));
            JsonObject listings = Listings.read(appliance, SampleHistory.LISTINGS);
            Files.writeString(
                    release.listings(),
                    new GsonBuilder()
                                    .serializeNulls()
                                    .disableHtmlEscaping()
                                    .setPrettyPrinting()
                                    .create()
                                    .toJson(listings)
                            + "\n");
            appliance.shell().run("vms:backup backup.zip");
            Files.copy(appliance.home.resolve("backup.zip"), release.backup());
            appliance.stop();
            Release.copy(appliance.home, release.installation(), KEPT);

            release.holdJobs(appliance);
            appliance.launch();
            Appliance.soon()
                    .ignoreExceptions()
                    .until(() -> appliance
                            .shell()
                            .run("bundle:start io.atalaya.route.bus")
                            .isEmpty());
            release.awaitHeld(appliance);
            Listings.assertSame(appliance, release.listings());
            try (EmbeddedPostgres postgres = UpgradeIT.startPostgres()) {
                appliance
                        .shell()
                        .run("vms:store-move "
                                + appliance.file(
                                        "next.cfg",
                                        "url = " + postgres.getJdbcUrl("postgres", "postgres")
                                                + "\nusername = postgres\n"));
                Appliance.soon()
                        .until(() -> appliance.status("store").toString().contains("PostgreSQL"));
                release.awaitHeld(appliance);
                String dump = Programs.run(
                        "pg_dump",
                        "--inserts",
                        "--no-owner",
                        "-h",
                        "127.0.0.1",
                        "-p",
                        Integer.toString(postgres.getPort()),
                        "-U",
                        "postgres",
                        "postgres");
                // Lines that start with a backslash are for psql. A quoted text keeps its empty lines.
                Files.writeString(release.postgresDump(), dump.replaceAll("(?m)('[^']*')|^(?:--.*|\\\\.*|)\n", "$1"));
                Files.write(release.names(), Names.of(appliance));
            }
        }
        assertThat(release.names()).isNotEmptyFile();
    }

    private static void keepExports(Path bundle, Path copy) throws IOException {
        try (ZipFile jar = new ZipFile(bundle.toFile());
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(copy))) {
            for (ZipEntry entry : jar.stream()
                    .filter(entry -> entry.getName().matches("META-INF/MANIFEST.MF|io/atalaya/.*\\.class"))
                    .toList()) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                jar.getInputStream(entry).transferTo(out);
            }
        }
    }
}
