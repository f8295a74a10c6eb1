package io.atalaya.itests.archive;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.atalaya.itests.Ports;
import io.atalaya.simulator.Elb;
import io.atalaya.simulator.Outage;
import io.atalaya.simulator.iridium.IridiumTerminal;
import io.atalaya.simulator.iridium.MoSession;
import io.atalaya.simulator.iridium.Samples;
import io.atalaya.simulator.sea.Harbour;
import io.atalaya.simulator.sea.Voyage;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Case files and seals of the running archive, checked with the tools that a court's expert would use. */
class EvidenceIT {
    private static final String CFR = "ESP000099999";
    private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");
    private static final String PERIOD = " --from " + START + " --to " + START.plus(Duration.ofHours(24));

    private static Appliance appliance;

    @BeforeAll
    static void start() throws Exception {
        Programs.assumeInstalled("openssl");
        Programs.assumeInstalled("unzip");
        appliance = SharedAppliance.take();
        appliance.configure("atalaya.evidence", Map.of("centre", "Centro de muestra"));
        appliance.start();
        String closure =
                "{\"properties\":{\"name\":\"Veda\",\"kind\":\"closed\",\"radius\":9000},\"geometry\":{\"type\":\"Point\",\"coordinates\":[-9.25,42.1]}}";
        appliance
                .shell()
                .run(
                        "vms:terminal-add 011000001 iridium --imei %s --cir %d --cfr %s --vessel 'MUESTRA UNO' --set interval=30 --set owner='Pesquera Muestra'; vms:zone-import %s"
                                .formatted(Samples.IMEI, Samples.CIR, CFR, appliance.file("zone.json", closure)));
        Elb box = new Elb(new Voyage(Harbour.VIGO.lane(), 1, START.plus(Duration.ofHours(5))), START, 30);
        box.suffer(new Outage(
                Outage.Cause.ANTENNA_DISCONNECTED, START.plus(Duration.ofHours(7)), START.plus(Duration.ofHours(10))));
        for (MoSession session :
                new IridiumTerminal(Samples.IMEI, Samples.CIR, box).advanceTo(START.plus(Duration.ofHours(24)))) {
            assertThat(appliance.iridium().deliver(session.toBytes())).isTrue();
        }
        Appliance.soon()
                .until(() -> appliance
                        .shell()
                        .run("vms:alerts --limit 0")
                        .matches("(?s)(?=.*tamper).*closed-zone-fishing.*"));
    }

    @AfterEach
    void signWithTheInstallationsKey() throws IOException {
        appliance.configure("atalaya.evidence", Map.of("keyStore", "", "keyStorePassword", ""));
        Appliance.soon().until(() -> appliance.status("evidence").toString().contains("the installation's key"));
    }

    @AfterAll
    static void stop() {
        if (appliance != null) {
            appliance.close();
        }
    }

    @Test
    void theShellAndHttpAgreeOnWhoWasWhere() {
        List<JsonObject> inside = appliance.shell().rows("vms:positions --zone veda" + PERIOD);

        assertThat(inside)
                .hasSizeBetween(5, 40)
                .isEqualTo(appliance
                        .http()
                        .get("/api/v1/positions?zone=Veda&from=" + START)
                        .items());
        assertThat(appliance.shell().run("vms:positions --box -10,41,-8,43 --format gpx"))
                .contains("<wpt");
        assertThat(appliance.shell().rows("vms:visits --zone Veda" + PERIOD).stream()
                        .mapToInt(visit -> visit.get("positions").getAsInt())
                        .sum())
                .isEqualTo(inside.size());
        assertThat(appliance.http().get("/api/v1/positions?bbox=1,2,3").field("field"))
                .isEqualTo("bbox");
    }

    @Test
    void theShellAndHttpAgreeOnTheFigures() {
        String day = "?from=2026-03-01&to=2026-03-01&by=vessel";
        for (String report : List.of("service-report", "airtime")) {
            assertThat(appliance.shell().rows("vms:" + report + " --from 2026-03-01 --to 2026-03-01 --by vessel"))
                    .hasSize(1)
                    .isEqualTo(appliance.http().get("/api/v1/" + report + day).items());
        }
        JsonObject service =
                appliance.http().get("/api/v1/service-report" + day).json();
        assertThat(service.getAsJsonObject("total").get("tampering").getAsInt()).isEqualTo(1);
        assertThat(service.getAsJsonObject("total").getAsJsonArray("delays"))
                .hasSameSizeAs(service.getAsJsonArray("delayMinutes"));
        assertThat(appliance
                        .shell()
                        .rows("vms:airtime" + PERIOD)
                        .get(0)
                        .get("moBytes")
                        .getAsInt())
                .isGreaterThan(17 * 40);
        assertThat(appliance.shell().run("vms:service-report" + PERIOD))
                .contains("EXPECTED", "no record of whether the centre was listening");
        assertThat(appliance.shell().run("vms:airtime --output airtime.xlsx" + PERIOD))
                .contains("Wrote 1 row");
        assertThat(appliance.http().get("/api/v1/airtime" + day + "&format=csv").text())
                .contains("moBytes", "MUESTRA UNO");
        assertThat(appliance.http().get("/api/v1/airtime?by=port").field("field"))
                .isEqualTo("by");
        assertThat(appliance.state("uptime")).isEqualTo("up");
        assertThat(appliance
                        .shell()
                        .rows("vms:service-report --from " + Instant.now().minusSeconds(3600))
                        .get(0)
                        .get("outageHours")
                        .isJsonNull())
                .as("this run of the gateway is not on record")
                .isFalse();
    }

    @Test
    void theShellAndHttpFilterTheTerminals() {
        assertThat(appliance
                        .shell()
                        .rows("vms:terminals --carrier iridium --model 011 --status active --silent-for 2h"))
                // Another test adds a terminal that is never heard, and so is silent too.
                .filteredOn(terminal -> !terminal.get("lastHeard").isJsonNull())
                .hasSize(1);
        assertThat(appliance.shell().run("vms:terminals --heard-within 2h")).contains("No terminal matches.");
        assertThat(appliance
                        .http()
                        .get("/api/v1/terminals?model=011&silentFor=2h")
                        .items())
                .filteredOn(terminal -> !terminal.get("lastHeard").isJsonNull())
                .singleElement()
                .satisfies(terminal -> assertThat(List.of(terminal.get("lastHeard"), terminal.get("lastFix")))
                        .allMatch(time -> time.getAsString().startsWith("2026-03-0")));
        assertThat(appliance.http().get("/api/v1/terminals?status=retired").items())
                .isEmpty();
    }

    @Test
    void theReportsOwnCommandsAcceptACaseFileAndRefuseOneWithAnyFileChanged() throws Exception {
        Path folder = caseFile("own");
        Files.copy(
                folder.resolve("report.html"),
                Files.createDirectories(Path.of("target", "screenshots")).resolve("report.html"),
                StandardCopyOption.REPLACE_EXISTING);
        String checks = checksIn(folder);
        assertThat(passes(folder, checks)).isTrue();

        for (File file : folder.toFile().listFiles()) {
            byte[] sound = Files.readAllBytes(file.toPath());
            byte[] changed = Arrays.copyOf(sound, Math.max(sound.length, 1));
            changed[changed.length / 2] ^= 1;
            Files.write(file.toPath(), changed);
            assertThat(passes(folder, checks)).as(file.getName()).isFalse();
            Files.write(file.toPath(), sound);
        }
        assertThat(appliance.shell().run("vms:audit")).containsPattern("owner +case-file +" + CFR);
    }

    @Test
    void theCentresOwnKeySignsAndOnlyAnOperatorMayAsk() throws Exception {
        Certificates centre = Certificates.make(appliance.home, "centre", "dns:centre.invalid");
        appliance.configure("atalaya.evidence", Map.of("keyStore", centre.keyStore(), "keyStorePassword", "wrong"));
        Appliance.soon().until(() -> appliance.state("evidence").equals("degraded"));
        appliance.configure("atalaya.evidence", Map.of("keyStorePassword", Certificates.PASSWORD));
        Appliance.soon().until(() -> appliance.state("evidence").equals("up"));

        Files.write(centre.keyStore(), new byte[10]);
        Appliance.soon().until(() -> appliance.status("evidence").toString().contains("The new file is not taken"));
        Path folder = caseFile("centre");
        assertThat(passes(
                        folder,
                        checksIn(folder).replace("certificate.pem", centre.pem().toString())))
                .isTrue();
        String address = "/api/v1/vessels/" + CFR + "/evidence?from=" + START + "&to=" + START;
        assertThat(appliance.http().get(address).header("Content-Type")).isEqualTo("application/zip");
        assertThat(appliance
                        .http()
                        .as(appliance.shell().run("vms:token-create wall viewer"))
                        .get(address)
                        .status())
                .isEqualTo(403);
    }

    @Test
    void theNewestHashLeavesAsANoticeAndAChangedLatitudeIsCaught() throws Exception {
        appliance.shell().run("vms:seal");
        int port = Ports.free();
        try (OtherCentre keeper = new OtherCentre(port, null)) {
            appliance.configure(
                    "atalaya.notify-hash",
                    Map.of("url", "http://127.0.0.1:" + port, "dailyHash", true, "types", "part-down"));
            Appliance.soon().until(() -> !keeper.received.isEmpty());
            assertThat(appliance
                            .shell()
                            .run("vms:audit --counts --hash "
                                    + JsonParser.parseString(keeper.received.get(0))
                                            .getAsJsonObject()
                                            .get("hash")
                                            .getAsString()))
                    .contains("are as they were sealed", "The trail is whole");
        }

        appliance.alter("create table sound as select lat from position where id = 7");
        appliance.alter("update position set lat = lat + 0.001 where id = 7");
        try {
            assertThat(appliance.shell().refusal("vms:audit --verify"))
                    .containsPattern("In positions 1 to \\d+ \\(entry \\d+, sealed at .*\\): changed 7\\.");
            assertThat(appliance.shell().refusal("vms:evidence " + CFR + " altered.zip" + PERIOD))
                    .contains("is not as it was sealed");
            assertThat(appliance.home.resolve("altered.zip")).doesNotExist();
        } finally {
            appliance.alter("update position set lat = (select lat from sound) where id = 7");
            appliance.alter("drop table sound");
        }
    }

    @Test
    void aLateMoveAndAWithdrawalReachListingsAndTheBus() throws Exception {
        String from = "ESP000088881";
        String to = "ESP000088882";
        appliance.shell().run("vms:terminal-add 011000002 iridium --imei 300234010000999 --cfr " + from);
        String enter = "vms:position-add 011000002 --lat 42.2 --time 2026-04-01T0%d:00Z --lon %s --speed 3 --course 90";
        appliance.shell().run(enter.formatted(1, "-8.7") + "; " + enter.formatted(2, "-8.8"));
        String mistyped = appliance.shell().run(enter.formatted(3, "8.9"));

        String moved = appliance.shell().run("vms:terminal-edit 011000002 --since 2026-04-01T01:30Z --cfr " + to);
        assertThat(appliance.shell().rows("vms:positions --vessel " + to)).hasSize(2);
        assertThat(moved).contains("moved 2 positions from " + from + " to " + to);

        String id = mistyped.replaceFirst("(?s).*Its id is (\\S+)\\..*", "$1");
        assertThat(appliance.shell().run("vms:position-withdraw " + id + " --reason 'East for west'"))
                .contains("withdrew");
        assertThat(appliance.shell().run("vms:positions --vessel " + to))
                .contains("-8.8", "East for west")
                .doesNotContain(" 8.9");
        assertThat(appliance.http().get("/api/v1/positions?vessel=" + to).header("Withdrawn-Positions"))
                .isEqualTo("1");
        String right =
                appliance.shell().run(enter.formatted(3, "-8.9")).replaceFirst("(?s).*Its id is (\\S+)\\..*", "$1");
        try (MqttSubscriber subscriber =
                new MqttSubscriber(appliance, appliance.read("var/secrets/bus.password"), "vms/corrections")) {
            assertThat(appliance
                            .http()
                            .post("/api/v1/positions/" + right + "/withdrawal", "{\"reason\":\"Not ours\"}")
                            .status())
                    .isEqualTo(201);
            Appliance.soon()
                    .until(() -> subscriber.received.stream()
                            .anyMatch(message -> message.toString().contains(right)));
        }
        List<JsonObject> corrections =
                appliance.http().get("/api/v1/corrections?vessel=" + to).items();
        // HTTP adds the position itself, for a chart to mark.
        assertThat(corrections.stream().map(each -> each.remove("withdrawn")).filter(JsonElement::isJsonObject))
                .map(position -> position.getAsJsonObject().get("id").getAsString())
                .containsExactlyInAnyOrder(id, right);
        assertThat(corrections)
                .hasSize(3)
                .containsExactlyInAnyOrderElementsOf(appliance.shell().rows("vms:corrections --terminal 011000002"));
    }

    @Test
    void importedHistoryReachesListingsCaseFilesAndTheCheckUntilItIsRemoved() throws Exception {
        String file = appliance.file(
                "old.csv",
                "VE_REF,SI_LATI,SI_LONG,SI_DATE,SI_TIME\n%s,41.5,-9.5,02/01/2025,04:00\nnobody,41,-9,02/01/2025,05:00\n"
                        .formatted(CFR));
        String day = " --from 2025-01-02 --to 2025-01-02";
        String load = "vms:history-import " + file + " --timezone Europe/Madrid";

        assertThat(appliance.shell().run(load + " --dry-run"))
                .contains(CFR, "2025-01-02T03:00:00Z", "row 3: ", "nothing was stored");
        assertThat(appliance.shell().run(load)).contains("1 new", "old.csv.bad-2.csv", "is sealed");
        String id =
                appliance.shell().rows("vms:history-imports").get(0).get("id").getAsString();
        try {
            assertThat(appliance.shell().rows("vms:positions" + day))
                    .hasSize(1)
                    .isEqualTo(appliance
                            .http()
                            .get("/api/v1/positions?to=2025-01-02")
                            .items());
            assertThat(appliance.shell().run("vms:evidence " + CFR + " imported.zip" + day))
                    .contains("1 position");
            assertThat(appliance
                            .shell()
                            .run("vms:positions --output ours.xlsx" + day + "; vms:compare ours.xlsx" + day))
                    .contains("No differences.", "The same in both: 1.");
            appliance.alter("update history_block set north = 0");
            assertThat(appliance.shell().refusal("vms:audit --verify")).contains("changed the positions of " + CFR);
        } finally {
            assertThat(appliance.shell().run("vms:history-remove --yes " + id))
                    .contains("The case file of " + CFR, "Removed import");
        }
        assertThat(appliance.shell().run("vms:compare " + file + day)).contains("Only in the file: 2.");
        assertThat(appliance.shell().run("vms:audit --verify; vms:audit")).containsPattern("owner +history-import");
    }

    private static Path caseFile(String name) throws IOException {
        assertThat(appliance.shell().run("vms:evidence " + CFR + " " + name + ".zip" + PERIOD))
                .contains("with the owner's details");
        Path folder = Files.createDirectory(appliance.home.resolve(name));
        try (FileSystem zip = FileSystems.newFileSystem(appliance.home.resolve(name + ".zip"));
                Stream<Path> files = Files.list(zip.getPath("/"))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName().toString()));
            }
        }
        return folder;
    }

    private static String checksIn(Path folder) throws IOException {
        return Files.readString(folder.resolve("report.html"))
                .replaceFirst("(?s).*?<pre>(.*?)</pre>.*", "$1")
                .replace("&gt;", ">")
                .replace("&amp;", "&");
    }

    /** Zips the files again, as the commands start from the zip. */
    private static boolean passes(Path folder, String commands) throws IOException, InterruptedException {
        Path desk = Files.createTempDirectory(appliance.home, "check");
        try (FileSystem zip = FileSystems.newFileSystem(desk.resolve("case.zip"), Map.of("create", "true"));
                Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.copy(file, zip.getPath(file.getFileName().toString()));
            }
        }
        return new ProcessBuilder("sh", "-ec", commands)
                        .directory(desk.toFile())
                        .redirectErrorStream(true)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor()
                == 0;
    }
}
