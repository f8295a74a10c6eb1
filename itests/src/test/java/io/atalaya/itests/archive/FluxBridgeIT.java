package io.atalaya.itests.archive;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.config.Tls;
import io.atalaya.elb.Vector;
import io.atalaya.itests.Load;
import io.atalaya.itests.Ports;
import io.atalaya.simulator.iridium.Payloads;
import io.atalaya.simulator.iridium.Samples;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Two gateways, Spain's and France's, joined by a mock of the Commission's bridge. */
class FluxBridgeIT {
    private static final int VESSELS = 20;
    private static final int POSITIONS = Integer.getInteger("bridged", 1000);
    private static final int SPAINS_PORT = Ports.free();
    private static final int FRANCES_PORT = Ports.free();
    private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");

    private static MockBridge bridge;
    private static Appliance spain;
    private static Appliance france;

    @BeforeAll
    static void start() throws Exception {
        bridge = new MockBridge();
        spain = centre("ESP", SPAINS_PORT);
        france = centre("FRA", FRANCES_PORT).byShippedScript();
        spain.configure(
                "atalaya.flux-fra",
                Map.of(
                        "recipient",
                        "FRA",
                        "transport",
                        "bridge",
                        "url",
                        bridge.url(),
                        "dataflow",
                        "urn:agreed",
                        "header.connectorID",
                        "ESP",
                        "retrySeconds",
                        1,
                        "longestRetrySeconds",
                        1));
        spain.launch();
        france.launch();
        awaitUp(spain, france);
        String register = IntStream.rangeClosed(1, VESSELS)
                .mapToObj(n -> "0110000%1$02d,iridium,3002340100000%1$02d,%1$d,ESP0000000%1$02d,%2$s,VI-%1$d"
                        .formatted(n, n == 1 ? "9074729" : ""))
                .collect(joining("\n", "serial,carrier,imei,cir,cfr,uvi,external_marking\n", "\n"));
        spain.shell().run("vms:import " + spain.file("fleet.csv", register));
    }

    private static Appliance centre(String code, int port) throws Exception {
        Appliance centre = new Appliance("flux-" + code);
        centre.configure(
                "atalaya.bridge", Map.of("port", port, "from", code, "url", bridge.url(), "header.connectorID", code));
        centre.deploy("flux-intake");
        bridge.connect(code, port);
        return centre;
    }

    private static void awaitUp(Appliance... centres) {
        for (Appliance centre : centres) {
            centre.awaitReady();
            Appliance.soon().until(() -> centre.state("bridge").equals("up"));
        }
    }

    /** Each test leaves nothing under way, and whatever it had the gateways send must be valid. */
    @AfterEach
    void settleAndValidate() throws Exception {
        try {
            Appliance.soon()
                    .until(() -> forwards("state in ('waiting', 'sent')") == 0
                            && france.count("bridge-responses", "waiting") == 0);
            if (MockBridge.hasSchemas()) {
                MockBridge.assertValid(
                        bridge.posted.stream().map(MockBridge.Posted::request).toList(),
                        "connector-bridge-payload.xsd",
                        "POSTMSG");
                if (!documents().isEmpty()) {
                    MockBridge.assertValid(
                            documents().stream().map(MockBridge.Posted::request).toList(),
                            "FLUXVesselPositionMessage_4p0.xsd",
                            "FLUXVesselPositionMessage");
                }
            }
        } finally {
            bridge.posted.clear();
        }
    }

    @AfterAll
    static void stop() {
        bridge.close();
        spain.close();
        france.close();
    }

    @Test
    void positionsAndTheirResponsesCrossOnceThoughEachGatewayIsKilled() throws Exception {
        String ours = "id > " + spain.number("select coalesce(max(id), 0) from forward");
        killUnderTraffic(france, 0);
        killUnderTraffic(spain, POSITIONS / 2);

        Appliance.soon()
                .atMost(Duration.ofMinutes(4))
                .pollInterval(Duration.ofSeconds(2))
                .until(() -> forwards(ours + " and state = 'accepted'") == POSITIONS);

        assertThat(forwards(ours)).isEqualTo(POSITIONS);
        assertThat(fixes(france)).hasSize(POSITIONS).isEqualTo(fixes(spain));
        Map<String, Set<String>> responsesByDocument = responses().stream()
                .collect(groupingBy(
                        response -> response.value("ReferencedID"),
                        Collectors.mapping(MockBridge.Posted::id, toSet())));
        assertThat(responsesByDocument.keySet())
                .hasSizeLessThan(POSITIONS)
                .isEqualTo(documents().stream().map(MockBridge.Posted::id).collect(toSet()));
        assertThat(responsesByDocument.values()).allMatch(ids -> ids.size() == 1);
        assertThat(bridge.posted.size())
                .as("only a message under way at a kill is posted again")
                .isLessThanOrEqualTo(2 * responsesByDocument.size() + 2);
        assertThat(documents())
                .anyMatch(posted -> posted.request().contains("DF=\"urn:agreed\"")
                        && posted.request().contains("\"UVI\">9074729</ram:ID><ram:ID schemeID=\"EXT_MARK\">VI-1<"));
    }

    @Test
    void faultsAreSortedAndARejectionShowsUntilItIsDealtWith() throws SQLException {
        long accepted = forwards("state = 'accepted'");
        bridge.faults.addAll(List.of("Server", "Client"));
        String manual = "vms:position-add 011000002 --lat 43 --lon -9 --time 2026-02-01T0%d:00 --speed 3";
        spain.shell().run(manual.formatted(1) + " --course 90");
        Appliance.soon().until(() -> spain.count("flux-fra", "parked") == 1);
        assertThat(spain.shell().run(manual.formatted(2)))
                .contains("Entered", "Warning: flux-fra will park it. VP-L03-00-0330");
        spain.shell()
                .run("vms:terminal-edit 011000003 --set flag=PRT --since 2026-02-01; "
                        + manual.replace("02 ", "03 ").formatted(3) + " --course 90");

        Appliance.soon().until(() -> spain.count("flux-fra", "rejected") == 1);
        assertThat(spain.state("flux-fra")).isEqualTo("degraded");
        assertThat(spain.shell().run("vms:forwarded flux-fra --limit 3"))
                .containsPattern("parked +\\d+ +2 .*Client fault: As told")
                .containsPattern("parked .*VP-L03-00-0330: The position has no course")
                .containsPattern("rejected .*NOK \\(VALIDATION\\). ESP may not report vessels of the flag PRT");

        spain.shell()
                .run("vms:terminal-edit 011000003 --set flag=ESP --since 2026-02-01; vms:resend flux-fra --parked");
        Appliance.soon().until(() -> forwards("state = 'accepted'") == accepted + 2);
        assertThat(spain.shell().run("vms:dismiss flux-fra all --reason 'No course was given'"))
                .isEqualTo("Dismissed 1 message of flux-fra.");
        assertThat(spain.state("flux-fra")).isEqualTo("up");
    }

    @Test
    void badContentIsKeptAndToldAndARefusedResponseShows() throws IOException {
        bridge.faults.add("Client");
        assertThat(deliver("PRT", portuguese(1).replace("47.1250", "97.1250"))).contains(">OK<");
        Appliance.soon()
                .until(() -> france.status("bridge-responses").toString().matches(".*degraded.*Client fault.*"));
        france.configure("atalaya.bridge", Map.of("timeoutSeconds", 20));
        Appliance.soon().until(() -> responses().size() == 1);
        assertThat(responses().get(0).request()).contains("AD=\"PRT\" DF=\"urn:vp\"", ">NOK<", "VP-L01-00-0401");

        Appliance.soon()
                .ignoreExceptions()
                .until(() -> deliver("PRT", "<unclosed>").contains(">NOK<"));
        Http door = new Http("http://127.0.0.1:" + FRANCES_PORT, "");
        assertThat(door.post("/", "<!DOCTYPE a [<!ENTITY b 'c'>]>" + MockBridge.request("PRT", "1", portuguese(1)))
                        .text())
                .contains(">NOK<");
        assertThat(door.post("/", " ".repeat(1024 * 1024 + 1)).text()).contains("limit of 1048576 bytes");
        assertThat(france.shell().run("vms:quarantine"))
                .contains("the latitude '97.1250'", "It is not XML", "It has a DTD");
        assertThat(france.shell().refusal("vms:positions --vessel PRT000000001"))
                .contains("No vessel is known");
    }

    @Test
    void ourAnswerToTheBridgeIsValidByItsSchema() throws Exception {
        MockBridge.assertValid(
                List.of(deliver("PRT", portuguese(2))), "bridge-connector-payload.xsd", "Connector2BridgeResponse");
    }

    @Test
    void onlyAllowedPeersAndListedCertificatesGetIn() throws Exception {
        try {
            refusesOtherPeers();
            refusesOtherCertificates();
        } finally {
            france.configure(
                    "atalaya.bridge",
                    Map.of("allowedPeers", "", "keyStore", "", "keyStorePassword", "", "clientCertificates", ""));
            Appliance.soon()
                    .ignoreExceptions()
                    .until(() -> deliver("PRT", portuguese(3)).contains(">OK<"));
        }
    }

    private static void refusesOtherPeers() throws IOException {
        france.configure("atalaya.bridge", Map.of("allowedPeers", "127.0.0.2"));
        Appliance.soon()
                .until(() -> catchThrowable(() -> deliver("PRT", portuguese(3))) != null
                        && france.count("bridge", "peers-refused") > 0);
    }

    private static void refusesOtherCertificates() throws Exception {
        Certificates ours = Certificates.make(france.home, "ours", "ip:127.0.0.1");
        Certificates theirs = Certificates.make(france.home, "theirs", "dns:bridge.invalid");
        france.configure(
                "atalaya.bridge",
                Map.of(
                        "allowedPeers",
                        "",
                        "keyStore",
                        ours.keyStore(),
                        "keyStorePassword",
                        Certificates.PASSWORD,
                        "clientCertificates",
                        theirs.pem()));
        Appliance.soon()
                .ignoreExceptions()
                .until(() -> deliverByTls(theirs.trusting(ours)).contains(">OK<"));
        assertThatThrownBy(() -> deliverByTls(ours.trusting(ours))).isInstanceOf(IOException.class);
        assertThatThrownBy(() -> deliverByTls(new Tls(null, "", ours.pem()).context()))
                .isInstanceOf(IOException.class);
    }

    private static String deliverByTls(SSLContext tls) throws IOException, InterruptedException {
        return Http.postByTls(tls, FRANCES_PORT, MockBridge.request("PRT", "1", portuguese(3)))
                .body();
    }

    private static String deliver(String from, String document) {
        return MockBridge.deliver(FRANCES_PORT, from, "PRT00120260301000001", document)
                .text();
    }

    /** Returns a document whose id and vessel no other number has. */
    private static String portuguese(int number) {
        return Vector.file("flux-position.xml")
                .replace("ESP000099999", "PRT00000000" + number)
                .replace("ESP", "PRT")
                .replace("3b10<", "3b1" + number + "<");
    }

    private static long forwards(String condition) throws SQLException {
        return spain.number("select count(*) from forward where " + condition);
    }

    /** Sends half of the positions, and kills a gateway once some have been answered. */
    private static void killUnderTraffic(Appliance centre, int first) throws Exception {
        int before = responses().size();
        CompletableFuture<Void> fleet = CompletableFuture.runAsync(
                () -> Load.run(4, POSITIONS / 2, i -> report(first + i)), task -> new Thread(task).start());
        Appliance.soon()
                .pollInterval(Duration.ofMillis(10))
                .until(() -> responses().size() >= before + VESSELS / 2);
        centre.kill();
        centre.launch();
        awaitUp(centre);
        fleet.get(3, TimeUnit.MINUTES);
    }

    private static void report(int number) {
        int vessel = number % VESSELS + 1;
        Fix fix = new Fix(
                START.plusSeconds(600L * (number / VESSELS)),
                new Place(40 + vessel, -20 - number / 2500.0),
                8.4,
                number % 360,
                false);
        Bytes message = Samples.session(
                "3002340100000%02d".formatted(vessel), fix.time(), Payloads.report(vessel, 0x0B, fix, false));
        Appliance.soon()
                .pollInSameThread()
                .ignoreExceptions()
                .until(() -> spain.iridium().deliver(message));
    }

    private static List<String> fixes(Appliance centre) {
        return centre.shell().rows("vms:positions --from " + START).stream()
                .filter(row -> row.get("cfr").getAsString().startsWith("ESP"))
                .map(row -> String.format(
                        Locale.ROOT,
                        "%s %s %.4f %.4f %s %s",
                        row.get("cfr"),
                        row.get("time"),
                        row.get("lat").getAsDouble(),
                        row.get("lon").getAsDouble(),
                        row.get("speed"),
                        row.get("course")))
                .sorted()
                .toList();
    }

    private static List<MockBridge.Posted> documents() {
        return bridge.posted.stream().filter(posted -> !posted.isResponse()).toList();
    }

    private static List<MockBridge.Posted> responses() {
        return bridge.posted.stream().filter(MockBridge.Posted::isResponse).toList();
    }
}
