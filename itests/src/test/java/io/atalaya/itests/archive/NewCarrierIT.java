package io.atalaya.itests.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.atalaya.api.config.Tls;
import io.atalaya.elb.Vector;
import io.atalaya.itests.Ports;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The NAF carrier, dropped as a KAR into the running archive. */
class NewCarrierIT {
    private static final int PORT = Ports.free();
    private static final String SETTINGS = "etc/atalaya.intake.cfg";
    private static final String FRA = "FRA:bon\\jour${x}é";
    private static final String HUB = "HUB:open sesame";
    private static final List<String> VECTORS =
            Vector.file("naf-messages.txt").lines().toList();

    private static Appliance appliance;
    private static Path deployed;
    private static String routesBefore;
    private static List<String> usualSettings;
    private static JsonElement usualReason;

    @BeforeAll
    static void start() throws Exception {
        appliance = new Appliance("new-carrier");
        appliance.configure(
                "atalaya.intake",
                Map.of(
                        "port",
                        PORT,
                        "senders",
                        "HUB, FRA",
                        "HUB.password",
                        "open sesame",
                        "HUB.flags",
                        "ESP, FRA, GBR, NLD, SWE",
                        "FRA.password",
                        "bon\\jour${x}é",
                        "FRA.flag",
                        "FRA"));
        appliance.start();
        Appliance.soon().until(() -> appliance.state("watch").equals("up"));
        assertThat(appliance.state("intake")).isEqualTo("absent");
        routesBefore = otherRoutes();
        deployed = appliance.deploy("naf-intake");
        Appliance.soon()
                .until(() ->
                        appliance.status("intake").toString().contains("Not a setting, and so ignored: FRA.flag."));
        appliance.configure("atalaya.intake", Collections.singletonMap("FRA.flag", null));
        Appliance.soon().until(() -> appliance.state("intake").equals("up"));
        usualSettings = Files.readAllLines(appliance.home.resolve(SETTINGS));
        usualReason = appliance.status("intake").get("reason");
    }

    @AfterEach
    void restoreTheIntake() throws IOException {
        if (Files.notExists(deployed)) {
            appliance.deploy("naf-intake");
        }
        if (!Files.readAllLines(appliance.home.resolve(SETTINGS)).equals(usualSettings)) {
            appliance.replace(appliance.home.resolve(SETTINGS), usualSettings);
        }
        Appliance.soon()
                .until(() -> usualReason.equals(appliance.status("intake").get("reason")));
    }

    @AfterAll
    static void stop() {
        appliance.close();
    }

    @Test
    void theVectorsPositionsAreAcceptedFromThoseWhoMayReportThem() throws Exception {
        List<JsonObject> before = appliance.shell().rows("vms:positions");
        assertThat(post("HUB:wrong", VECTORS.get(0)).statusCode()).isEqualTo(401);
        assertThat(post(FRA, VECTORS.get(0)).body()).contains("//RS/NAK//RE/106//RN/1//");
        assertThat(post(HUB, VECTORS.get(0)).body())
                .matches("//SR//AD/ESP//FR/ESP//TM/RET//RC/EA0000//RS/ACK//RN/1//DA/\\d{8}//TI/\\d{4}//ER//");
        assertThat(send(HUB, request("/?message=" + URLEncoder.encode(VECTORS.get(1), ISO_8859_1)))
                        .body())
                .contains("RS/ACK");
        assertThat(verdicts(VECTORS))
                .as("the last two are RETs, which get none")
                .containsExactly("ACK", "ACK", "ACK", "ACK", "", "");
        assertThat(appliance.shell().rows("vms:positions"))
                .filteredOn(position -> !before.contains(position))
                .hasSize(4)
                .allMatch(position -> position.get("source").getAsString().equals("foreign")
                        && position.get("terminal").isJsonNull());
        assertThat(post(HUB, "x".repeat(9000)).statusCode()).isEqualTo(413);

        appliance.shell().run("vms:terminal-add 011000001 iridium --imei 300234010000010 --cfr ESP000000007");
        assertThat(post(
                                FRA,
                                VECTORS.get(0)
                                        .replaceAll("//(FS|FR)/\\w+", "//$1/FRA")
                                        .replaceFirst("//IR/\\w+", "//IR/ESP000000007"))
                        .body())
                .contains("//RS/NAK//RE/106//");
        assertThat(appliance.shell().run("vms:quarantine")).contains("carries one of this centre's terminals");
    }

    @Test
    void anotherCentresSamplesAreAcceptedButForItsFaultyOnes() throws Exception {
        assertThat(verdicts(Files.readAllLines(Vector.realFile("naf-samples.txt"), ISO_8859_1)))
                .containsExactly(
                        "ACK", "ACK", "ACK", "102", "104", "102", "102", "104", "ACK", "ACK", "ACK", "ACK", "ACK",
                        "ACK");
    }

    @Test
    void aSenderWithNoLoginIsKnownByItsAddressAndToldOfARefusalByStatus() throws Exception {
        appliance.configure(
                "atalaya.intake",
                Map.of(
                        "senders",
                        "HUB, FRA, SWE, NOR",
                        "SWE.addresses",
                        "127.0.0.1",
                        "SWE.refusalStatus",
                        400,
                        "NOR.addresses",
                        "127.0.0.2"));
        Http anonymous = new Http("http://127.0.0.1:" + PORT + "/naf/rest/message/", "");
        String message =
                "//SR//FR/SWE//TM/MANUAL//RC/SBCD//NA/ÉTOILE&D'OR//LT/+57.037//LG/12.214//DA/20260301//TI/0500//ER//";

        Appliance.soon()
                .ignoreExceptions()
                .until(() -> anonymous
                                .get(URLEncoder.encode(message, UTF_8).replace("%26", "&") + "/")
                                .status()
                        == 200);
        assertThat(anonymous
                        .get(message.replace("ÉTOILE&D'OR", "X").replace("0500", "0600"))
                        .text())
                .contains("RS/ACK");
        assertThat(anonymous
                        .get(URLEncoder.encode(message.replace("SWE", "NOR"), UTF_8))
                        .status())
                .isEqualTo(400);

        assertThat(appliance.shell().rows("vms:positions --vessel SBCD"))
                .extracting(row -> row.get("vessel").getAsString() + " " + row.get("lat") + " "
                        + row.get("event").getAsString())
                .containsExactly("ÉTOILE&D'OR 57.037 manual", "X 57.037 manual");
    }

    @Test
    void aRetThatComesLaterMovesItsMessage() throws Exception {
        Calendar.awaitRoomInTheYear();
        int port = Ports.free();
        try (OtherCentre centre = new OtherCentre(port, null)) {
            appliance.configure("atalaya.naf-fra", Map.of("recipient", "FRA", "url", "http://127.0.0.1:" + port));
            Appliance.soon().until(() -> appliance.state("naf-fra").equals("up"));
            String manual = "; vms:position-add 011000002 --lat 43 --lon -9 --time 2026-03-01T0";
            appliance
                    .shell()
                    .run(
                            "vms:terminal-add 011000002 iridium --imei 300234010000020 --cfr ESP000000008 --set ircs=EA0007"
                                    + manual + "1:00" + manual + "2:00");
            Appliance.soon().until(() -> centre.received.size() == 2);

            assertThat(post(FRA, "//SR//AD/ESP//FR/FRA//TM/RET//RS/ACK//RN/000001//ER//")
                            .body())
                    .isEmpty();
            post(FRA, "//SR//AD/ESP//FR/FRA//TM/RET//RS/NAK//RE/102//RN/2//ER//");

            assertThat(appliance.shell().run("vms:forwarded naf-fra"))
                    .containsPattern("accepted +1 ")
                    .containsPattern("rejected +2 .*NAK, error 102 \\(bad value\\)");
            assertThat(post(FRA, "//SR//FR/FRA//FS/X//TM/POS//RC/EA0007//LT/1//LG/1//DA/20260301//TI/0500//ER//")
                            .body())
                    .contains("//RS/NAK//RE/106//");
        }
        Files.delete(appliance.home.resolve("etc/atalaya.naf-fra.cfg"));
        Appliance.soon().until(() -> otherRoutes().lines().noneMatch(route -> route.contains("naf-fra")));
    }

    @Test
    void aSenderIsKnownByItsCertificate() throws Exception {
        Certificates ours = Certificates.make(appliance.home, "ours", "ip:127.0.0.1");
        Certificates theirs = Certificates.make(appliance.home, "theirs", "dns:sweden.invalid");
        appliance.configure(
                "atalaya.intake",
                Map.of(
                        "keyStore",
                        ours.keyStore(),
                        "keyStorePassword",
                        Certificates.PASSWORD,
                        "senders",
                        "HUB, FRA, SWE",
                        "SWE.addresses",
                        "127.0.0.1",
                        "SWE.certificate",
                        theirs.pem()));
        String message = "//SR//FR/SWE//TM/POS//RC/SBCE//LT/57//LG/12//DA/20260301//TI/0700//ER//";

        Appliance.soon()
                .ignoreExceptions()
                .until(() -> Http.postByTls(theirs.trusting(ours), PORT, message)
                        .body()
                        .contains("RS/ACK"));
        assertThat(Http.postByTls(new Tls(null, "", ours.pem()).context(), PORT, message)
                        .statusCode())
                .isEqualTo(401);
    }

    @Test
    void removingItLeavesItsPositionsAndNothingElseWasRestarted() throws Exception {
        assertThat(post(FRA, "//SR//FR/FRA//TM/POS//RC/FABC//LT/47//LG/-6//DA/20260301//TI/0800//ER//")
                        .body())
                .contains("RS/ACK");
        List<JsonObject> positions = appliance.shell().rows("vms:positions");
        Files.delete(deployed);
        Appliance.soon().until(() -> appliance.state("intake").equals("absent"));
        assertThat(appliance.shell().rows("vms:positions")).isNotEmpty().isEqualTo(positions);
        assertThat(otherRoutes()).isEqualTo(routesBefore);
        assertThat(appliance
                        .read("data/log/karaf.log")
                        .lines()
                        .filter(line -> line.matches(".*FeaturesServiceImpl.*(Refreshing|Stopping) bundles.*")))
                .hasSizeLessThan(2);
    }

    private static String otherRoutes() {
        return appliance.shell().rows("vms:routes").stream()
                .map(route -> route.get("id") + " " + route.get("started"))
                .collect(joining("\n"));
    }

    private static List<String> verdicts(List<String> messages) throws Exception {
        List<String> verdicts = new ArrayList<>();
        for (String message : messages) {
            verdicts.add(post(HUB, message).body().replaceFirst(".*//RS/(?:NAK//RE/)?(\\w+)//.*", "$1"));
        }
        return verdicts;
    }

    private static HttpResponse<String> post(String login, String message) throws Exception {
        return send(login, request("/").POST(HttpRequest.BodyPublishers.ofString(message, ISO_8859_1)));
    }

    private static HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + PORT + path))
                .timeout(Duration.ofSeconds(30));
    }

    private static HttpResponse<String> send(String login, HttpRequest.Builder request) throws Exception {
        request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
        return HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .build()
                .send(request.build(), HttpResponse.BodyHandlers.ofString());
    }
}
