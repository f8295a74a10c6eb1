package io.atalaya.itests.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.atalaya.api.Bytes;
import io.atalaya.itests.Ports;
import io.atalaya.itests.archive.AmqpClient;
import io.atalaya.itests.archive.Appliance;
import io.atalaya.itests.archive.OtherCentre;
import io.atalaya.itests.archive.Programs;
import io.atalaya.simulator.Elb;
import io.atalaya.simulator.iridium.IridiumTerminal;
import io.atalaya.simulator.iridium.MoSession;
import io.atalaya.simulator.sea.Harbour;
import io.atalaya.simulator.sea.Voyage;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The two promises: what a release stored opens whole, and what was written against it keeps working. */
class UpgradeIT {
    private static final String RELEASES = "io.atalaya.itests.release.Release#all";

    @ParameterizedTest
    @MethodSource(RELEASES)
    void itsInstallationOpensWholeLosesNoNameAndCarriesOn(Release release) throws Exception {
        int intakePort = Ports.free();
        int nafPort = Ports.free();
        try (Appliance appliance = new Appliance("upgrade");
                OtherCentre neafc = new OtherCentre(nafPort, null)) {
            Release.copy(release.installation(), appliance.home, ".*");
            Files.copy(release.carrier(), appliance.home.resolve("deploy/naf-intake.kar"));
            isolate(appliance);
            appliance.configure("atalaya.intake", Map.of("port", intakePort));
            appliance.configure("atalaya.naf-neafc", Map.of("url", "http://127.0.0.1:" + nafPort));
            Release.launchHeld(appliance);

            Listings.assertSame(appliance, release.listings());
            Appliance.soon().until(() -> appliance.count("bus", "published") > 0);
            Appliance.soon()
                    .alias("its KAR resolves")
                    .until(() -> appliance.state("intake").equals("up"));
            SortedSet<String> names = Names.of(appliance);
            assertThat(Files.readAllLines(release.names()).stream().filter(name -> !names.contains(name)))
                    .as("names that are lost")
                    .isEmpty();

            String unsent = appliance
                    .shell()
                    .rows("vms:forwarded naf-neafc --state waiting")
                    .get(0)
                    .get("body")
                    .getAsString();
            Release.forgetUnknownKeys(appliance);
            Appliance.soon().until(() -> appliance.status("flux-eu").toString().matches(".*degraded.*1 parked.*"));
            appliance.shell().run("vms:dismiss flux-eu all --reason 'It has no CFR'");
            Appliance.soon()
                    .until(() -> Stream.of("watch", "flux-eu", "intake", "vault", "store", "broker")
                            .allMatch(part -> appliance.state(part).equals("up")));
            // It is not up, since an old command waits for an Iridium that is not there.
            Appliance.soon().until(() -> appliance.status("commands").toString().contains("Dispatching."));
            Appliance.soon().until(() -> neafc.received.contains(unsent));
            assertThat(SampleHistory.postNaf(intakePort, "0900")).contains("//RS/ACK//");
            assertItsSecretsServe(appliance);
            assertARedeliveryIsKnown(appliance);
        }
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void itsBackupAndItsPostgresDatabaseOpenWhole(Release release) throws Exception {
        try (Appliance appliance = new Appliance("upgrade-restored");
                EmbeddedPostgres postgres = startPostgres()) {
            Programs.run(appliance.script(
                    "restore", release.backup().toAbsolutePath().toString()));
            isolate(appliance);
            Release.launchHeld(appliance);
            Listings.assertSame(appliance, release.listings());

            try (Connection database = postgres.getPostgresDatabase().getConnection();
                    Statement statement = database.createStatement()) {
                statement.execute(Files.readString(release.postgresDump()));
            }
            appliance.configure(
                    "atalaya.store",
                    Map.of("url", postgres.getJdbcUrl("postgres", "postgres"), "username", "postgres"));
            Appliance.soon()
                    .ignoreExceptions()
                    .until(() -> appliance.status("store").toString().contains("PostgreSQL"));
            Release.awaitHeld(appliance);
            Listings.assertSame(appliance, release.listings());
            assertItsSecretsServe(appliance);
            assertARedeliveryIsKnown(appliance);
        }
    }

    static EmbeddedPostgres startPostgres() throws IOException {
        return EmbeddedPostgres.builder()
                .setPGStartupWait(Duration.ofMinutes(1))
                .start();
    }

    /** The recorded ports may be another test's by now. Nothing listens on these. */
    private static void isolate(Appliance appliance) throws IOException {
        appliance.useOwnPorts();
        appliance.configure("atalaya.iridium-main", Map.of("mtPort", Ports.free()));
        appliance.configure("atalaya.inmarsat-test", Map.of("port", Ports.free()));
        Release.holdJobs(appliance);
    }

    private static void assertItsSecretsServe(Appliance appliance) throws Exception {
        assertThat(appliance.shell().run("vms:audit --verify")).startsWith("The trail is whole");
        assertThat(appliance.shell().as(Release.USER, Release.PASSWORD).run("vms:zones"))
                .contains("Cantábrico");
        try (AmqpClient planner =
                new AmqpClient(appliance, "planner", "planner", appliance.read("var/secrets/planner.password"))) {
            assertThat(planner.subscribe("vms.alerts").address()).isEqualTo("vms.alerts");
        }

        IridiumTerminal encrypting = new IridiumTerminal(
                SampleHistory.ENCRYPTING_IMEI, 3, new Elb(new Voyage(Harbour.VIGO, 3), Instant.now(), 0));
        encrypting.encryptWith(SampleHistory.KEY, "cir");
        int before =
                appliance.shell().rows("vms:positions --terminal 011000003").size();
        for (MoSession answer : encrypting.receive(1, Bytes.fromHex("0000000300"), Instant.now())) {
            assertThat(appliance.iridium().deliver(answer.toBytes())).isTrue();
        }
        assertThat(appliance.shell().rows("vms:positions --terminal 011000003")).hasSize(before + 1);
    }

    private static void assertARedeliveryIsKnown(Appliance appliance) throws IOException {
        List<JsonObject> frames = appliance.shell().rows("vms:frames");
        assertThat(appliance
                        .iridium()
                        .deliver(Bytes.fromHex(frames.get(0).get("hex").getAsString())))
                .isTrue();
        assertThat(appliance.shell().rows("vms:frames")).hasSameSizeAs(frames);
    }
}
