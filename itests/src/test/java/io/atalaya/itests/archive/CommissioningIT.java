package io.atalaya.itests.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.atalaya.api.Bytes;
import io.atalaya.elb.Vector;
import io.atalaya.itests.Ports;
import io.atalaya.simulator.Elb;
import io.atalaya.simulator.iridium.IridiumGateway;
import io.atalaya.simulator.iridium.IridiumTerminal;
import io.atalaya.simulator.sea.Harbour;
import io.atalaya.simulator.sea.Voyage;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Boxes of a maker who read the order otherwise. The gateway does not know model 471, and has a file for 472. */
class CommissioningIT {
    private static final String KEY = "0123456789abcdef23456789abcdef01";
    private static final Map<String, String> MODEL =
            Map.of("cipher", "imei", "cipher_covers", "data", "year_base", "2000");

    private static Appliance appliance;
    private static Shell shell;
    private static IridiumGateway gateway;

    @BeforeAll
    static void start() throws Exception {
        appliance = SharedAppliance.take();
        gateway = new IridiumGateway(Ports.loopback(appliance.directIpPort), 0, Clock.systemUTC());
        appliance.configure("atalaya.iridium-main", Map.of("mtHost", "127.0.0.1", "mtPort", gateway.mtPort()));
        appliance.configure("atalaya.model-472", MODEL);
        shell = appliance.start().shell();
    }

    @AfterAll
    static void stop() throws IOException {
        gateway.close();
    }

    @Test
    void theProbeFindsItsReadingAndTheModelsFileServesTheNextBox() throws IOException {
        assertThat(shell.run("vms:key-import "
                        + appliance.file("keys.csv", "serial,key\n471000001,KEY\n471000002,KEY".replace("KEY", KEY))))
                .contains("2 added", "Not yet registered, and kept until they are: 2.");
        fit("471000001");
        assertThat(shell.refusal("vms:probe 471000002 --apply")).contains("No terminal");
        Appliance.soon()
                .until(() -> shell.rows("vms:quarantine --terminal 471000001").size() >= 4);
        assertThat(shell.rows("vms:positions --terminal 471000001")).isEmpty();
        assertThat(shell.run("vms:probe 471000001"))
                .contains(
                        "--apply takes it",
                        "atalaya.model-471.cfg",
                        "  cipher = imei\n  cipher_covers = data\n  year_base = 2000");
        shell.run("vms:probe 471000001 --apply");
        Appliance.soon()
                .until(() -> shell.rows("vms:quarantine --terminal 471000001").isEmpty());

        fit("471000002");
        Appliance.soon()
                .until(() -> shell.rows("vms:quarantine --terminal 471000002").size() >= 4);
        appliance.configure("atalaya.model-471", MODEL);
        Appliance.soon()
                .until(() -> shell.rows("vms:quarantine --terminal 471000002").isEmpty()
                        && appliance.state("model-471").equals("up"));
        assertThat(shell.run("vms:probe 471000002 --apply"))
                .endsWith("No reading does better than its present settings.");
    }

    @Test
    void commissioningAsksFirstPassesAndPutsTheIntervalBack() throws IOException {
        inService("472000001");
        assertThat(shell.refusal("vms:commission 472000001")).contains("Spend airtime", "nothing was sent");
        assertThat(shell.rows("vms:commands --terminal 472000001")).isEmpty();
        assertThat(shell.run("vms:commission 472000001 --yes --report commissioned.txt"))
                .containsPattern("Command \\d+, poll: ")
                .endsWith("is fit for service.");
        assertThat(appliance.read("commissioned.txt"))
                .contains(
                        "PASS  Key",
                        "PASS  Identifier",
                        "NOTE  Annex III     The register lacks cfr, owner,",
                        "PASS  Poll",
                        "PASS  Interval      Set to 60 minutes, and back to 15.",
                        "PASS  Dump",
                        "PASS  Place",
                        "PASS  Delays",
                        "PASSED");
        assertThat(shell.run("vms:terminal-show 472000001 --json")).contains("\"interval\":15");
    }

    @Test
    void aBoxThatDoesNotAnswerFailsAndOneWithNoCirCostsNoAirtime() throws IOException {
        inService("472000002").box().ignoreCommands(true);
        assertThat(shell.refusal("vms:commission 472000002 --yes --deadline 2s"))
                .endsWith("FAILED: terminal 472000002 did not pass Poll.");
        shell.run("vms:terminal-add 011000008 iridium --imei 300234010000080");
        assertThat(shell.refusal("vms:commission 011000008 --yes"))
                .contains("NOTE  Key")
                .endsWith("did not pass Identifier.");
        assertThat(shell.rows("vms:commands --terminal 011000008")).isEmpty();
    }

    @Test
    void anInspectorWithTheMakersProgramIsAnsweredAndTheirFileReportedOn() throws IOException {
        inService("472000003");
        shell.run("vms:terminal-add 011000009 iridium --imei 300234010000090");
        Vector handshake = Vector.named("ciphers-and-serial", "inspector-plain");
        shell.run("vms:key-import "
                + appliance.file("secrets.csv", "serial,secret\n011000009," + handshake.text("secret")));
        assertThat(shell.run(
                        "vms:challenge 011000009 " + handshake.text("challenge").replaceAll("(....)", "$1 ")))
                .isEqualTo(handshake.text("hex"));
        assertThat(shell.run("vms:audit --terminal 011000009")).contains("challenge");

        JsonObject heard = shell.rows("vms:positions --terminal 472000003").get(0);
        String sheet = "Fecha y hora;Latitud;Longitud\n" + heard.get("time").getAsString() + ";40;-20\n";
        assertThat(shell.run("vms:dump-import 472000003 " + appliance.file("memory.csv", sheet)))
                .contains(
                        "MEMORY DOWNLOAD",
                        Bytes.of(sheet.getBytes(UTF_8)).sha256().hex(),
                        "Disagreements with the satellite: 1");
        assertThat(shell.rows("vms:frames --terminal 472000003"))
                .anyMatch(frame -> frame.get("hex")
                        .getAsString()
                        .equals(Bytes.of(sheet.getBytes(UTF_8)).hex()));

        String old = "time,lat,lon,cfr\n2023-05-01 10:00,40,-20,\n2023-05-01 10:10,40,-20,%s\n";
        String mixed = appliance.file("mixed.csv", old.formatted("esp-000000777"));
        assertThat(shell.refusal("vms:dump-import 472000003 " + mixed)).contains("1 row is bad");
        String sound = appliance.file("old.csv", old.formatted(""));
        assertThat(shell.run("vms:dump-import 472000003 --dry-run " + sound))
                .contains("2 records from 2023-05-01T10:00:00Z to 2023-05-01T10:10:00Z", "New: 2.");
        shell.run("vms:dump-import 472000003 " + sound);
        assertThat(shell.rows("vms:positions --terminal 472000003 --to 2023-05-02"))
                .map(row -> row.get("clock").getAsString())
                .containsExactly("ok", "ok");
        assertThat(shell.run("vms:dump-import 472000003 --dry-run " + sound)).contains("New: 0.");

        String dump = appliance.file(
                "dump.hex", Vector.named("iridium-payloads", "dump-p").text("hex"));
        assertThat(shell.refusal("vms:dump-import 011000009 " + dump)).contains("cir-mismatch");
        shell.run("vms:terminal-edit 011000009 --cir 123456");
        Appliance.soon()
                .untilAsserted(() -> assertThat(shell.run("vms:dump-import 011000009 " + dump))
                        .contains("Gaps: none"));
        String part = Vector.named("iridium-payloads", "dump-p").text("hex") + "\n";
        String another = Vector.named("iridium-payloads", "dump-prvaec").text("hex") + "\n";
        assertThat(shell.run("vms:dump-import 011000009 " + appliance.file("parts.hex", part + another)))
                .contains(Bytes.of((part + another).getBytes(UTF_8)).sha256().hex());
        assertThat(shell.refusal(
                        "vms:dump-import 011000009 " + appliance.file("notes.txt", "Nothing of the kind. ".repeat(9))))
                .contains("was not imported");
        assertThat(shell.run("vms:terminal-retire 011000009")).contains("Warning: the box still holds CIR 123456");
    }

    /** Registers a box of the known model with its key, and waits for its last hour's reports. */
    private static IridiumTerminal inService(String serial) throws IOException {
        shell.run("vms:key-import " + appliance.file("keys.csv", "serial,key\n" + serial + "," + KEY));
        IridiumTerminal terminal = fit(serial);
        Appliance.soon()
                .until(() -> shell.rows("vms:positions --terminal " + serial).size() >= 4 && gateway.backlog() == 0);
        return terminal;
    }

    /** Registers a box that has been reporting for an hour. Its serial is its CIR too. */
    private static IridiumTerminal fit(String serial) {
        String imei = "300234" + serial;
        shell.run("vms:terminal-add %s iridium --imei %s --cir %1$s --interval 15".formatted(serial, imei));
        // It starts in the middle of a tow. Shooting or hauling the net would add a report to its first minute.
        Instant start = Instant.now().truncatedTo(ChronoUnit.MINUTES).minus(Duration.ofMinutes(62));
        IridiumTerminal terminal = new IridiumTerminal(
                imei, Long.parseLong(serial), new Elb(new Voyage(Harbour.CADIZ.lane(), 1, start), start, 15));
        terminal.box().setModel(MODEL);
        terminal.setKey(Bytes.fromHex(KEY));
        gateway.provision(terminal);
        return terminal;
    }
}
