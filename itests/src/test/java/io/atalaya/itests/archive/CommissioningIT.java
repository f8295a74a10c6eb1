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
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** The first box of a maker who read the order otherwise, from its key list to its first inspection. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class CommissioningIT {
    private static final String KEY = "0123456789abcdef23456789abcdef01";
    private static final Map<String, String> MODEL =
            Map.of("cipher", "imei", "cipher_covers", "data", "year_base", "2000");

    private static Appliance appliance;
    private static Shell shell;
    private static IridiumGateway gateway;
    private static IridiumTerminal box;

    @BeforeAll
    static void start() throws Exception {
        appliance = SharedAppliance.take();
        gateway = new IridiumGateway(Ports.loopback(appliance.directIpPort), 0, Clock.systemUTC());
        appliance.configure("atalaya.iridium-main", Map.of("mtHost", "127.0.0.1", "mtPort", gateway.mtPort()));
        shell = appliance.start().shell();
    }

    @AfterAll
    static void stop() throws IOException {
        gateway.close();
    }

    @Test
    @Order(1)
    void theProbeFindsItsReadingAndTheModelsFileServesTheNextBox() throws IOException {
        assertThat(shell.run("vms:key-import "
                        + appliance.file("keys.csv", "serial,key\n471000001,KEY\n471000002,KEY".replace("KEY", KEY))))
                .contains("2 added", "Not yet registered, and kept until they are: 2.");
        box = fit(1);
        assertThat(shell.refusal("vms:probe 471000002 --apply")).contains("No terminal");
        Appliance.soon().until(() -> shell.rows("vms:quarantine").size() >= 4);
        assertThat(shell.rows("vms:positions")).isEmpty();
        assertThat(shell.run("vms:probe 471000001"))
                .contains(
                        "--apply takes it",
                        "atalaya.model-471.cfg",
                        "  cipher = imei\n  cipher_covers = data\n  year_base = 2000");
        shell.run("vms:probe 471000001 --apply");
        Appliance.soon().until(() -> shell.rows("vms:quarantine").isEmpty());

        fit(2);
        Appliance.soon().until(() -> shell.rows("vms:quarantine").size() >= 4);
        appliance.configure("atalaya.model-471", MODEL);
        Appliance.soon()
                .until(() -> shell.rows("vms:quarantine").isEmpty()
                        && appliance.state("model-471").equals("up"));
        assertThat(shell.run("vms:probe 471000002 --apply"))
                .endsWith("No reading does better than its present settings.");
    }

    @Test
    @Order(2)
    void commissioningAsksFirstPassesAndPutsTheIntervalBack() {
        assertThat(shell.refusal("vms:commission 471000001")).contains("Spend airtime", "nothing was sent");
        assertThat(shell.rows("vms:commands")).isEmpty();
        assertThat(shell.run("vms:commission 471000001 --yes --report commissioned.txt"))
                .contains("Command 1, poll: ")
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
        assertThat(shell.run("vms:terminal-show 471000001 --json")).contains("\"interval\":15");
    }

    @Test
    @Order(3)
    void aBoxThatDoesNotAnswerFailsAndOneWithNoCirCostsNoAirtime() {
        box.box().ignoreCommands(true);
        assertThat(shell.refusal("vms:commission 471000001 --yes --deadline 2s"))
                .endsWith("FAILED: terminal 471000001 did not pass Poll.");
        shell.run("vms:terminal-add 011000009 iridium --imei 300234010000090");
        assertThat(shell.refusal("vms:commission 011000009 --yes"))
                .contains("NOTE  Key")
                .endsWith("did not pass Identifier.");
        assertThat(shell.rows("vms:commands --terminal 011000009")).isEmpty();
    }

    @Test
    @Order(4)
    void anInspectorWithTheMakersProgramIsAnsweredAndTheirFileReportedOn() throws IOException {
        Vector handshake = Vector.named("ciphers-and-serial", "inspector-plain");
        shell.run("vms:key-import "
                + appliance.file("secrets.csv", "serial,secret\n011000009," + handshake.text("secret")));
        assertThat(shell.run(
                        "vms:challenge 011000009 " + handshake.text("challenge").replaceAll("(....)", "$1 ")))
                .isEqualTo(handshake.text("hex"));
        assertThat(shell.run("vms:audit --terminal 011000009")).contains("challenge");

        JsonObject heard = shell.rows("vms:positions --terminal 471000002").get(0);
        String sheet = "Fecha y hora;Latitud;Longitud\n" + heard.get("time").getAsString() + ";40;-20\n";
        assertThat(shell.run("vms:dump-import 471000002 " + appliance.file("memory.csv", sheet)))
                .contains(
                        "MEMORY DOWNLOAD",
                        Bytes.of(sheet.getBytes(UTF_8)).sha256().hex(),
                        "Disagreements with the satellite: 1");
        assertThat(shell.rows("vms:frames --terminal 471000002"))
                .anyMatch(frame -> frame.get("hex")
                        .getAsString()
                        .equals(Bytes.of(sheet.getBytes(UTF_8)).hex()));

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

    /** Registers a box that has been reporting for an hour. */
    private static IridiumTerminal fit(int number) {
        String imei = "30023447100000" + number;
        shell.run("vms:terminal-add 47100000%d iridium --imei %s --cir %1$d --interval 15".formatted(number, imei));
        IridiumTerminal terminal = new IridiumTerminal(
                imei,
                number,
                new Elb(new Voyage(Harbour.CADIZ, number), Instant.now().minusSeconds(3700), 15));
        terminal.box().setModel(MODEL);
        terminal.setKey(Bytes.fromHex(KEY));
        gateway.provision(terminal);
        return terminal;
    }
}
