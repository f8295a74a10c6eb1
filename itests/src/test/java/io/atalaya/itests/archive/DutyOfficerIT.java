package io.atalaya.itests.archive;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import io.atalaya.simulator.iridium.Payloads;
import io.atalaya.simulator.iridium.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.qpid.protonj2.client.Receiver;
import org.apache.qpid.protonj2.client.exceptions.ClientException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

/** The register's files, manual positions and alerts, from the shell of the running archive. */
class DutyOfficerIT {
    private static Appliance appliance;

    @BeforeAll
    static void start() throws Exception {
        appliance = SharedAppliance.take().start();
        appliance
                .shell()
                .run(
                        "vms:import "
                                + appliance.file(
                                        "fleet.csv",
                                        "serial,carrier,imei,cir,cfr,vessel,owner,owner_phone\n011000001,iridium,300234010000010,123456,ESP000099999,UNO,Armadora de Muestra,600000001\n"));
    }

    @AfterAll
    static void stop() {
        appliance.close();
    }

    @Test
    void aManualPositionInAClosedZoneRaisesAnAlertOnTheBusAndIsWrittenInEachFormat() throws Exception {
        Shell shell = appliance.shell();
        shell.run(
                "vms:zone-import --kind closed "
                        + appliance.file(
                                "zones.json",
                                "{\"properties\":{\"name\":\"Veda\",\"radius\":9000},\"geometry\":{\"type\":\"Point\",\"coordinates\":[-9.5,43.5]}}"));
        Appliance.soon().until(() -> appliance.state("watch").equals("up"));
        try (AmqpClient client = new AmqpClient(appliance)) {
            var alerts = client.subscribe("vms.alerts");
            shell.run("vms:position-add 011000001 --time 2026-03-15T10:00 --lat 43,5 --lon -9.5 --fishing yes");
            JsonObject opened = nextOf("011000001", alerts);
            assertThat(opened.toString()).contains("\"type\":\"closed-zone-fishing\"", "\"terminal\":\"011000001\"");
            shell.run("vms:alert-ack " + opened.get("id") + " Patrol sent");
            assertThat(nextOf("011000001", alerts).toString())
                    .contains("\"acknowledgedBy\":\"owner\"", "\"note\":\"Patrol sent\"");
        }

        Map.of(
                        "--type closed-zone-fishing --severity alarm", 1,
                        "--type closed-zone-fishing --severity notice", 0,
                        "--type closed-zone-fishing --unacknowledged", 0,
                        "--type likely-fishing", 0)
                .forEach((filters, count) -> {
                    assertThat(shell.rows("vms:alerts " + filters)).as(filters).hasSize(count);
                    String query = filters.replace("--unacknowledged", "--unacknowledged true")
                            .replaceAll("--(\\S+) (\\S+) ?", "&$1=$2");
                    assertThat(appliance
                                    .http()
                                    .get("/api/v1/alerts?limit=1" + query)
                                    .items())
                            .as(query)
                            .hasSize(count);
                });
        assertThat(shell.refusal("vms:alerts --type fishing")).contains("closed-zone-fishing", "likely-fishing");
        assertThat(shell.run("vms:positions --to 2026-03-15 --format csv")
                        .lines()
                        .toList()
                        .get(1))
                .contains(",011000001,manual,ESP000099999,2026-03-15T10:00:00Z,", ",43.5,-9.5,,,true,manual,,manual,");
        JsonObject feature = JsonParser.parseString(shell.run("vms:positions --to 2026-03-15 --format geojson"))
                .getAsJsonObject()
                .getAsJsonArray("features")
                .get(0)
                .getAsJsonObject();
        assertThat(feature.getAsJsonObject("geometry").get("coordinates")).hasToString("[-9.5,43.5]");
        shell.run("vms:positions --terminal 011000001 --output track.gpx");
        Document gpx = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(appliance.home.resolve("track.gpx").toFile());
        assertThat(gpx.getElementsByTagName("trkpt")
                        .item(0)
                        .getAttributes()
                        .getNamedItem("lon")
                        .getNodeValue())
                .isEqualTo("-9.5");
    }

    @Test
    void aVesselsRecordsStayWithItWhenItsTerminalMoves() throws IOException {
        Shell shell = appliance.shell();
        String imei = "300234010000020";
        shell.run("vms:terminal-add 011000002 iridium --imei " + imei + " --cir 2 --cfr ESP000000002 --vessel Peña");
        Instant now = Instant.now();
        assertThat(appliance
                        .iridium()
                        .deliver(Samples.session(imei, now, Payloads.report(2, 0x42, Samples.fix(now), false))))
                .isTrue();
        Appliance.soon().until(() -> shell.run("vms:alerts --vessel peña").contains("tamper"));

        shell.run("vms:terminal-edit 011000002 --cfr ESP000000003");

        assertThat(shell.rows("vms:positions --vessel ESP000000002")).hasSize(1);
        assertThat(shell.rows("vms:positions --vessel ESP000000003")).isEmpty();
        assertThat(shell.rows("vms:alerts --vessel ESP000000003")).isEmpty();
        Http http = appliance.http();
        assertThat(http.get("/api/v1/positions?vessel=ESP000000002").items()).hasSize(1);
        assertThat(http.get("/api/v1/alerts?vessel=ESP000000002").items())
                .singleElement()
                .satisfies(alert -> assertThat(alert.get("cfr").getAsString()).isEqualTo("ESP000000002"));
        assertThat(http.get("/api/v1/positions/latest").text()).doesNotContain("011000002");
        assertThat(http.get("/api/v1/alerts?vessel=nobody").text())
                .contains("No vessel is known as", "\"field\":\"vessel\"");
    }

    @Test
    void aWorkbookRoundTripsAndOnlyAnAdminSeesTheOwner() throws IOException {
        Shell admin = appliance.shell();
        assertThat(admin.run("vms:export register.xlsx; vms:import register.xlsx"))
                .contains(
                        "with owners' details",
                        "Terminals: 0 added, 0 changed, %d unchanged."
                                .formatted(admin.rows("vms:terminals").size()));
        assertThat(admin.run("vms:terminal-edit ESP000099999 --set owner=Compradora"))
                .contains("ESP000099999 changes owner, so these end with the former one: owner_phone.");
        assertThat(admin.run("vms:vessel-show ESP000099999")).containsPattern("owner +Armadora.* Compradora");
        assertThat(admin.run("vms:vessel-show ESP000099999 --at 2026-01-01 --json"))
                .contains("\"owner\":\"Armadora");
        assertThat(admin.run("vms:audit --json --limit 0")).doesNotContain("Armadora", "Compradora");

        Files.writeString(
                appliance.home.resolve("etc/users.properties"),
                "watcher = word,viewer,ssh\n",
                StandardOpenOption.APPEND);
        Appliance.soon().until(() -> appliance.read("etc/users.properties").contains("watcher = {CRYPT}"));
        assertThat(
                        admin.as("watcher", "word")
                                .run(
                                        "vms:vessel-show ESP000099999 --at 2026-01-01; vms:vessel-show ESP000099999; vms:vessels --json; vms:terminals --json"))
                .contains("UNO", "(changed)")
                .doesNotContain("Armadora", "Compradora");
        assertThat(appliance.read("data/log/karaf.log")).doesNotContain("Armadora", "Compradora");
    }

    private static JsonObject nextOf(String terminal, Receiver alerts) throws ClientException {
        JsonObject alert;
        do {
            alert = AmqpClient.take(alerts, 1).get(0);
        } while (!alert.get("terminal").equals(new JsonPrimitive(terminal)));
        return alert;
    }
}
