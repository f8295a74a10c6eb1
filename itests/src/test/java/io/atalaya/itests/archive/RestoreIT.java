package io.atalaya.itests.archive;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.atalaya.api.Fix;
import io.atalaya.itests.Ports;
import io.atalaya.simulator.Elb;
import io.atalaya.simulator.iridium.IridiumGateway;
import io.atalaya.simulator.iridium.IridiumTerminal;
import io.atalaya.simulator.iridium.Mail;
import io.atalaya.simulator.iridium.Payloads;
import io.atalaya.simulator.iridium.Samples;
import io.atalaya.simulator.sea.Harbour;
import io.atalaya.simulator.sea.Voyage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A gateway is lost some time after its backup, and is restored outside the checkout, in a path with a space, and not as root. */
class RestoreIT {
    private static final String KEY = "0123456789abcdef23456789abcdef01";
    private static final String SERIAL = "011000004";
    private static final String IMEI = "300234010000040";
    private static final int CIR = 4;
    private static final int POWER_LOST = 0x41;

    private final IridiumTerminal terminal =
            new IridiumTerminal(IMEI, CIR, new Elb(new Voyage(Harbour.VIGO, 4), Instant.now(), 0));

    /** The restored one has its settings, ports and all, and so is reached through it. */
    private Appliance original;

    @Test
    void itHasAllOfTheBackupAndUsesNothingAgainThatAPeerHasSeen(@TempDir Path outside) throws Exception {
        Calendar.awaitRoomInTheYear();
        int nafPort = Ports.free();
        try (Appliance lost = new Appliance("restore");
                Appliance restored = new Appliance(Files.createDirectory(outside.resolve("with a space")));
                OtherCentre centre = new OtherCentre(nafPort, null);
                IridiumGateway iridium = new IridiumGateway(Ports.loopback(lost.directIpPort), 0, Clock.systemUTC())) {
            original = lost;
            iridium.provision(terminal);
            terminal.box().ignoreCommands(true);
            original.configure("atalaya.iridium-main", Map.of("mtHost", "127.0.0.1", "mtPort", iridium.mtPort()));
            original.configure("atalaya.naf-neafc", Map.of("recipient", "XNE", "url", "http://127.0.0.1:" + nafPort));
            Traffic.register(original.start());
            run("vms:terminal-add %s iridium --imei %s --cir %d --cfr ESP000000004 --set ircs=EA0004"
                    .formatted(SERIAL, IMEI, CIR));
            run("vms:terminal-add 011000003 iridium --imei 300234010000030 --cipher cir; vms:key-import "
                    + original.file("keys.csv", "serial,key\n011000003," + KEY));
            run("vms:token-create wall viewer; vms:bus-account-create plotter; feature:install atalaya-ais");
            List<JsonObject> positions;
            Path backup;
            try (Traffic traffic = new Traffic(Duration.ofMillis(50))) {
                traffic.start(List.of(original));
                traffic.awaitConfirmations(20);
                positions = original.shell().rows("vms:positions");
                backup = new Backups(original).take();
            }
            assertThat(original.shell().refusal("vms:backup '" + backup + "'")).contains("exists already");

            run("vms:token-revoke wall; vms:stop " + SERIAL);
            Appliance.soon().until(() -> iridium.received().size() == 1);
            List<Long> forgotten = losePower(centre, 2);
            Process refused = original.script("restore", backup.toString()).start();
            assertThat(refused.getInputStream()).hasContent("The gateway is running; stop it first.");
            assertThat(refused.waitFor()).isOne();
            original.stop();

            String report = restore(restored, backup);

            List<Long> fresh = losePower(centre, 1);
            IntStream.range(0, fresh.size())
                    .forEach(i -> assertThat(fresh.get(i))
                            .as("%s after %s", fresh, forgotten)
                            .isGreaterThan(forgotten.get(i)));
            terminal.box().ignoreCommands(false);
            assertThat(run("vms:interval " + SERIAL + " 45 --wait")).contains("done");
            assertThat(iridium.received()).map(Mail::id).doesNotHaveDuplicates();
            assertThat(iridium.received().get(1).flushesQueue()).isTrue();
            assertThat(report)
                    .contains("Missing: all that came between", "vms:dump T --from", ", wall", "plotter, vms");
            assertThat(restores())
                    .containsExactly(restored.home.resolve("backup.zip").toString());
            assertThat(original.shell().rows("vms:positions")).containsAll(positions);
            assertThat(original.shell().rows("vms:commands --from 2026-01-01")).hasSize(1);
            assertThat(original.count("vault", "held")).isOne();
            assertThat(run("feature:list --installed")).contains("atalaya-ais");
            assertThat(Programs.run(restored.script("client", "vms:seal; vms:audit --verify")
                            .directory(restored.home.toFile())))
                    .contains("The trail is whole");

            putBackAnEarlierCopy(restored);
            Appliance.soon()
                    .ignoreExceptions()
                    .untilAsserted(() -> assertThat(restores()).endsWith("an earlier copy of the database"));
        }
    }

    private String restore(Appliance restored, Path backup) throws IOException, InterruptedException {
        Files.copy(backup, restored.home.resolve("backup.zip"));
        if (Programs.runAsRoot() && Programs.find("setpriv").isPresent()) {
            Programs.run("chown", "-R", "65534:65534", restored.home.getParent().toString());
            restored.launchWith("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups");
        }
        String report = Programs.run(restored.script("restore", "backup.zip").directory(restored.home.toFile()));
        restored.launch();
        original.awaitReady();
        return report;
    }

    /** Returns the id of the report's frame, that of its alert, and its NAF record number. */
    private List<Long> losePower(OtherCentre centre, int minutesAgo) throws IOException {
        Appliance.soon().until(() -> original.status("naf-neafc").toString().contains("Forwarding to"));
        int sent = centre.received.size();
        Fix fix = Samples.fix(Instant.now().minusSeconds(60L * minutesAgo));
        assertThat(original.iridium()
                        .deliver(Samples.session(IMEI, Instant.now(), Payloads.report(CIR, POWER_LOST, fix, false))))
                .isTrue();
        Appliance.soon().until(() -> centre.received.size() > sent);
        return List.of(
                last("vms:frames", "frame"),
                last("vms:alerts", "id"),
                Long.valueOf(centre.fields("RN").get(sent)));
    }

    private long last(String listing, String field) {
        List<JsonObject> rows = Appliance.soon()
                .until(() -> original.shell().rows(listing + " --terminal " + SERIAL), found -> !found.isEmpty());
        return rows.get(rows.size() - 1).get(field).getAsLong();
    }

    /** As somebody would who keeps copies of the file, and never runs {@code bin/restore}. */
    private void putBackAnEarlierCopy(Appliance restored) throws IOException, SQLException {
        Path copy = restored.home.resolve("copy.db");
        restored.alter("vacuum into '" + copy + "'");
        run("vms:token-revoke wall; bundle:stop io.atalaya.store");
        Files.write(restored.home.resolve("var/store/atalaya.db"), Files.readAllBytes(copy));
        run("bundle:start io.atalaya.store");
    }

    private List<String> restores() {
        return original.shell().rows("vms:audit").stream()
                .filter(entry -> entry.get("action").getAsString().equals("restore"))
                .map(entry -> entry.get("subject").getAsString())
                .toList();
    }

    private String run(String command) {
        return original.shell().run(command);
    }
}
