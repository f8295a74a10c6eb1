package io.atalaya.itests.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.elb.Vector;
import io.atalaya.itests.Ports;
import io.atalaya.simulator.iridium.Payloads;
import io.atalaya.simulator.iridium.Samples;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** Iridium by e-mail, AIS and the archetype's carrier, added to and removed from an archive that is taking DirectIP. */
class StrangersCarriersIT {

    private static final int AIS_PORT = Ports.free();
    private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");

    /** MMSI 224000001 at 42.5 N 9.25 W, fishing at 3.2 knots. */
    static final String AIS = "!AIVDM,1,1,,A,13EWp0GP0POEb2PHDIH:Vwwp0000,0*1A";

    private static Appliance appliance;
    private static List<Path> deployed;
    private static Traffic traffic;
    private static SbdMailbox mailbox;

    @BeforeAll
    static void start() throws Exception {
        mailbox = new SbdMailbox();
        traffic = new Traffic(Duration.ofMillis(200));
        appliance = new Appliance("strangers");
        traffic.connect(appliance);
        appliance.configure("atalaya.watch", Map.of("checkSeconds", 1, "backlogMinutes", 0));
        appliance.configure("atalaya.sbdmail-box", SbdMailbox.settings(mailbox.port));
        appliance.configure("atalaya.sbdmail-files", Map.of("folder", "mail", "pollSeconds", 1));
        appliance.configure("atalaya.ais-coast", Map.of("device", "udp://127.0.0.1:" + AIS_PORT, "thinSeconds", 0));
        appliance.start();
        Traffic.register(appliance);
        appliance.shell().run("vms:import " + appliance.file("fleet.csv", """
                serial,carrier,imei,cir,cfr,mmsi
                011000003,iridium,300234010000030,3,ESP000000003,224000001
                011000004,iridium,300234010000040,4,,
                011000005,iridium,300234010000050,5,,
                """));
        // The vessel that has AIS has been silent since.
        assertThat(appliance.iridium().deliver(Samples.report(imei(3), 3, START)))
                .isTrue();
        traffic.start(List.of(appliance));
        deployMailAndAis();
    }

    private static void deployMailAndAis() throws IOException {
        deployed = List.of(appliance.deploy("iridium-mail"), appliance.deploy("atalaya-ais"));
        Appliance.soon()
                .untilAsserted(() -> assertThat(Stream.of("sbdmail-box", "sbdmail-files", "ais-coast")
                                .map(appliance::status))
                        .allMatch(part -> part.toString().contains("\"up\"")));
    }

    /** Whichever tests have added carriers, removed them or killed the gateway, no traffic is lost. */
    @AfterAll
    static void checkTheTrafficAndStop() throws IOException {
        try {
            traffic.awaitConfirmations(4);
            Set<String> handedOver = traffic.finish();
            assertThat(appliance.shell().rows("vms:positions --to 2025-01-01"))
                    .map(Traffic::key)
                    .containsExactlyInAnyOrderElementsOf(handedOver);
        } finally {
            traffic.close();
            appliance.close();
            mailbox.close();
        }
    }

    @Test
    void theRealMailsGiveTheirValues() throws Exception {
        List<String[]> expected = Files.readAllLines(Vector.realFile("sbd-mail/expected.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        int before = framesOf("sbdmail-box").size();
        for (String[] row : expected) {
            mailbox.deliver(Files.readString(Vector.realFile("sbd-mail/" + row[0]), ISO_8859_1));
        }

        Appliance.soon().until(() -> framesOf("sbdmail-box").size() == before + 9 && mailbox.unread() == 0);
        List<JsonObject> frames = framesOf("sbdmail-box");
        for (int i = 0; i < 9; i++) {
            String[] row = expected.get(i);
            JsonObject frame = frames.get(before + i);
            assertThat(frame.get("header"))
                    .as(frame.get("detail").toString())
                    .isEqualTo(JsonParser.parseString("{imei:'%s',momsn:%s,mtmsn:%s,time:'%s',status:%d%s}"
                            .formatted(
                                    row[1],
                                    row[2],
                                    row[3],
                                    row[4],
                                    Integer.parseInt(row[5]),
                                    row[7].isEmpty()
                                            ? ""
                                            : ",networkLat:%s,networkLon:%s,networkRadiusKm:%s"
                                                    .formatted(row[7], row[8], row[9]))));
            assertThat(appliance
                            .http()
                            .get("/api/v1/frames/" + frame.get("frame"))
                            .text())
                    .contains(row[10]);
        }
    }

    @Test
    void noMailBlocksTheBoxAndAKillLosesAndDoublesNone() throws Exception {
        int before = framesOf("sbdmail-box").size();
        mailbox.deliver(mail(4, 0).replace("spf=pass", "spf=fail"));
        mailbox.deliver("Subject: Lunch\r\ndelete: true\r\n\r\nAt two.\r\n");
        mailbox.deliver(mail(4, 0).replace("(bytes): ", "(bytes): 1"));
        mailbox.deliver(mail(4, 0) + "padding\r\n".repeat(40_000));
        for (int minute = 1; minute <= 60; minute++) {
            mailbox.deliver(mail(4, minute));
        }
        Appliance.soon().pollInterval(Duration.ofMillis(10)).until(() -> mailbox.unread() < 50);
        appliance.kill();
        appliance.start();

        Appliance.soon().until(() -> mailbox.unread() == 0);
        assertThat(appliance.shell().rows("vms:positions --terminal 011000004")).hasSize(60);
        assertThat(framesOf("sbdmail-box")).hasSize(before + 64);
        assertThat(mailbox.server.getReceivedMessages()).hasSize(before + 64);
        assertThat(appliance.shell().run("vms:quarantine"))
                .contains("passing SPF", "not that of an SBD message", "and its attachment", "only its start is kept");
        assertThat(appliance.read("data/log/karaf.log")).doesNotContain("s3cret");
    }

    @Test
    void aSessionThatComesByAFolderAndByDirectIpIsOnePosition() throws IOException {
        Files.writeString(appliance.home.resolve("mail/one.eml"), mail(5, 200).replace("spf=pass", "spf=none"));
        assertThat(appliance.iridium().deliver(Samples.session(imei(5), START.plusSeconds(60 * 200), payload(5, 200))))
                .isTrue();

        Appliance.soon().until(() -> Files.exists(appliance.home.resolve("mail/read/one.eml")));
        assertThat(framesOf("sbdmail-files")).singleElement().asString().contains("accepted");
        assertThat(appliance.shell().rows("vms:positions --terminal 011000005")).hasSize(1);
    }

    @Test
    void aisShowsAVesselWhoseTerminalIsSilentAndThenOneThatDisagrees() throws IOException {
        Appliance.soon().until(() -> {
            broadcast("rubbish\r\n" + AIS);
            return openAlerts().contains("ais-only") && appliance.count("ais-coast", "bad-lines") > 0;
        });
        assertThat(openAlerts()).as("it ends no silence").contains("silent");
        assertThat(appliance.shell().run("vms:ais --vessel ESP000000003 --json --limit 1"))
                .contains("\"lat\":42.5,\"lon\":-9.25,\"speed\":3.2");
        assertThat(appliance.shell().run("vms:ais")).contains("224000001");
        assertThat(appliance.http().get("/api/v1/sightings?vessel=ESP000000003").items())
                .isNotEmpty();

        Fix farOff = new Fix(Instant.now(), new Place(44, -9), 3.0, 0, false);
        appliance.iridium().deliver(Samples.session(imei(3), farOff.time(), Payloads.report(3, 0x0B, farOff, false)));
        Appliance.soon()
                .untilAsserted(
                        () -> assertThat(openAlerts()).contains("ais-mismatch").doesNotContain("ais-only"));
    }

    @Test
    void theVesselsPageCanOverlayTheAisTrack() throws IOException {
        Assumptions.assumeTrue(Browser.isInstalled(), "needs chromium and chromedriver");
        broadcastUntilAnAlert();
        try (Browser browser = new Browser()) {
            browser.driver.get("http://127.0.0.1:" + appliance.httpPort + "/#/vessel/ESP000000003");
            browser.find("summary").click();
            browser.find("[name=token]")
                    .sendKeys(appliance.read("var/secrets/admin.token").strip(), Keys.ENTER);
            WebElement choice = browser.find("#sightings");
            assertThat(browser.driver.findElements(By.cssSelector(".sightings")))
                    .isEmpty();

            choice.click();
            assertThat(browser.driver.findElements(By.cssSelector(".sightings")))
                    .hasSize(1);
            browser.photograph("ais");
        }
    }

    @Test
    void theArchetypesCarrierBuildsCarriesOutItsCommandsAndIsRemoved(@TempDir Path folder) throws Exception {
        int port = Ports.free();
        Path kar = new ArchetypeBuild(appliance.home, folder).kar("acme");
        Path copy = Files.copy(kar, appliance.home.resolve("deploy").resolve(kar.getFileName()));
        try (ServerSocket carrier = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            carrier.setSoTimeout(30_000);
            appliance.configure(
                    "atalaya.acme-main",
                    Map.of("port", port, "commandHost", "127.0.0.1", "commandPort", carrier.getLocalPort()));
            Appliance.soon().until(() -> appliance.state("acme-main").equals("up"));
            appliance.shell().run("vms:terminal-add 051000001 acme --set acme_id=4711");

            carryOut("vms:poll 051000001", carrier, "0007 01 00001267 0000", port, "01");
            carryOut("vms:interval 051000001 30", carrier, "0007 02 00001267 001e", port, "02");
        }
        assertThat(appliance.shell().run("vms:positions --terminal 051000001 --json"))
                .contains("\"lat\":42.25,\"lon\":-9.5");

        Files.delete(copy);
        awaitRemoval("acme-main");
    }

    @Test
    void removingMailAndAisClosesTheirAlerts() throws IOException {
        broadcastUntilAnAlert();
        for (Path kar : deployed) {
            Files.delete(kar);
        }
        try {
            awaitRemoval("sbdmail-box");
            awaitRemoval("ais-coast");
            Appliance.soon().until(() -> !openAlerts().contains("ais-"));
        } finally {
            deployMailAndAis();
        }
    }

    /** Plays the archetype's carrier, which takes a command and brings the terminal's answer. */
    private static void carryOut(String command, ServerSocket carrier, String packet, int link, String answerType)
            throws IOException {
        appliance.shell().run(command);
        try (Socket out = carrier.accept()) {
            assertThat(Bytes.of(out.getInputStream().readNBytes(9))).isEqualTo(Bytes.fromHex(packet));
            out.getOutputStream().write(6);
        }
        Appliance.soon()
                .until(() -> appliance.shell().run("vms:commands --open --json").contains("\"sent\""));
        try (Socket in = new Socket(InetAddress.getLoopbackAddress(), link)) {
            in.setSoTimeout(30_000);
            String answer = "0011 %s 00001267 %08x 0284af10 ff6f0aa0"
                    .formatted(answerType, Instant.now().getEpochSecond());
            in.getOutputStream().write(Bytes.fromHex(answer).toArray());
            assertThat(in.getInputStream().read()).isEqualTo(6);
        }
        assertThat(appliance.shell().rows("vms:commands"))
                .map(row -> row.get("state").getAsString())
                .containsOnly("done");
    }

    private static void awaitRemoval(String part) {
        Appliance.soon().until(() -> appliance.state(part).equals("absent"));
        traffic.awaitConfirmations(4);
    }

    private static void broadcastUntilAnAlert() {
        Appliance.soon().until(() -> {
            broadcast(AIS);
            return openAlerts().contains("ais-");
        });
    }

    private static String openAlerts() {
        return appliance
                .http()
                .get("/api/v1/alerts?open=true&terminal=011000003")
                .text();
    }

    private static void broadcast(String lines) throws IOException {
        try (DatagramSocket radio = new DatagramSocket()) {
            radio.send(new DatagramPacket(lines.getBytes(UTF_8), lines.length(), Ports.loopback(AIS_PORT)));
        }
    }

    private static List<JsonObject> framesOf(String link) {
        return appliance.shell().rows("vms:frames").stream()
                .filter(frame -> frame.get("link").getAsString().equals(link))
                .toList();
    }

    private static String imei(int terminal) {
        return "3002340100000" + terminal + "0";
    }

    private static Bytes payload(int terminal, int minute) {
        return Payloads.report(terminal, 0x0B, Samples.fix(START.plusSeconds(60L * minute)), false);
    }

    private static String mail(int terminal, int minute) {
        return SbdMailbox.mail(imei(terminal), minute, START.plusSeconds(60L * minute), payload(terminal, minute));
    }
}
