package io.atalaya.itests.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import io.atalaya.api.Bytes;
import io.atalaya.simulator.iridium.Payloads;
import io.atalaya.simulator.iridium.Samples;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;

class HttpApiIT {
    private static final Instant NOON = Instant.parse("2026-03-15T12:00:00Z");
    private static final String TRACK = "/api/v1/terminals/011000001/track";
    private static final List<String> ROLES = List.of("viewer", "operator", "admin");

    private static final Set<String> OPEN_TO_ALL = Set.of("/health", "/api/v1/sessions", "/sentences/{language}.json");

    private static Appliance appliance;
    private static Http admin;
    private static Map<String, Http> clients;
    private static JsonObject document;

    @BeforeAll
    static void start() throws Exception {
        appliance = SharedAppliance.take().start();
        admin = appliance.http();
        clients = ROLES.stream()
                .collect(Collectors.toMap(
                        role -> role,
                        role -> admin.as(appliance.shell().run("vms:token-create a-" + role + " " + role))));
        document = new GsonBuilder()
                .create()
                .toJsonTree(new Yaml().load(admin.get("/api/v1/openapi.yaml").text()))
                .getAsJsonObject();
        assertThat(admin.post(
                                "/api/v1/imports",
                                "serial,carrier,imei,cir,cfr,vessel,owner\n011000001,iridium,300234010000010,123456,ESP000099999,UNO,Armadora\n")
                        .text())
                .contains("\"added\":[\"011000001\"]");
        for (int hour = 0; hour < 5; hour++) {
            appliance.iridium().deliver(Samples.report(Samples.IMEI, Samples.CIR, NOON.plusSeconds(3600L * hour)));
        }
    }

    @AfterAll
    static void stop() {
        appliance.close();
    }

    @Test
    void everyOperationRefusesAMissingTokenAWrongOneAndTooLowARole() {
        document.getAsJsonObject("paths")
                .asMap()
                .forEach((template, methods) -> methods.getAsJsonObject()
                        .asMap()
                        .forEach((name, operation) -> {
                            if (OPEN_TO_ALL.contains(template)) {
                                return;
                            }
                            String path = template.replaceAll("\\{\\w+}", "999999");
                            String method = name.toUpperCase(Locale.ROOT);
                            int least = ROLES.indexOf(
                                    operation.getAsJsonObject().get("x-role").getAsString());
                            assertThat(admin.as("").send(method, path, "").status())
                                    .as(path)
                                    .isEqualTo(401);
                            assertThat(admin.as("0".repeat(64))
                                            .send(method, path, "")
                                            .status())
                                    .as(path)
                                    .isEqualTo(401);
                            assertThat(least > 0)
                                    .as("%s %s needs more than a viewer", method, path)
                                    // Signing out changes only the caller's own session, and a case file seals and
                                    // signs.
                                    .isEqualTo(
                                            method.equals("GET")
                                                    ? path.endsWith("/evidence")
                                                    : !path.equals("/api/v1/session"));
                            for (String role : ROLES) {
                                int status =
                                        clients.get(role).send(method, path, "").status();
                                assertThat(status)
                                        .as("%s on %s", role, path)
                                        .isIn(ROLES.indexOf(role) < least ? List.of(403) : List.of(200, 400, 404, 422));
                            }
                        }));
    }

    @Test
    void healthNeedsNoTokenAndTellsNoDetails() {
        assertThat(admin.as("").get("/health").text()).isEqualTo("{\"status\":\"up\"}");
    }

    @Test
    void aRevokedTokenFailsAtOnceAndNoSecretIsStoredOrLogged() throws IOException {
        String secret = appliance.shell().run("vms:token-create brief viewer");
        assertThat(admin.as(secret).get("/api/v1/session").field("name")).isEqualTo("brief");
        try (Stream<Path> stored = Files.list(appliance.home.resolve("var/store"))) {
            assertThat(Stream.concat(stored, Stream.of(appliance.home.resolve("data/log/karaf.log"))))
                    .allSatisfy(file ->
                            assertThat(Files.readString(file, ISO_8859_1)).doesNotContain(secret, admin.token()));
        }

        appliance.shell().run("vms:token-revoke brief");

        assertThat(admin.as(secret).get("/api/v1/session").status()).isEqualTo(401);
    }

    @Test
    void aRoleComesFromTheRealmAndGuessingIsSlowed() throws IOException {
        Files.writeString(
                appliance.home.resolve("etc/users.properties"),
                "\nadmin = only-a-viewer,viewer\n",
                StandardOpenOption.APPEND);
        Appliance.soon().until(() -> appliance.read("etc/users.properties").contains("admin = {CRYPT}"));
        Http.Answer session =
                admin.as("").post("/api/v1/sessions", "{\"name\":\"admin\",\"password\":\"only-a-viewer\"}");
        assertThat(session.field("role")).isEqualTo("viewer");
        assertThat(admin.as(session.field("token")).post("/api/v1/mutes", "{}").status())
                .isEqualTo(403);
        assertThat(IntStream.range(0, 4)
                        .map(i -> admin.as("")
                                .post("/api/v1/sessions", "{\"name\":\"nobody\",\"password\":\"x\"}")
                                .status()))
                .containsExactly(401, 401, 401, 429);
    }

    @Test
    void theRegisterIsPagedByKeyAndTheShellShowsItsLatest() {
        admin.post(
                "/api/v1/imports",
                "serial,carrier,imei,cfr\n099000003,iridium,300234099000030,ZZZ000000003\n099000002,iridium,300234099000020,ZZZ000000002\n099000001,iridium,300234099000010,ZZZ000000001\n");

        Http.Answer first = admin.get("/api/v1/terminals?limit=2&cursor=099000000");
        assertThat(first.items())
                .map(terminal -> terminal.get("imei").getAsString())
                .containsExactly("300234099000010", "300234099000020");
        Http.Answer last = admin.get("/api/v1/terminals?limit=1&cursor=" + first.field("next"));
        assertThat(last.text()).contains("300234099000030", "\"next\":null");
        assertThat(admin.get("/api/v1/vessels?limit=1&cursor=ZZZ000000001").field("next"))
                .isEqualTo("ZZZ000000002");
        assertThat(appliance.shell().run("vms:terminals --limit 2"))
                .matches("(?s).*099000002.*099000001.*The latest 2 of \\d+; --limit 0 shows all.")
                .doesNotContain("099000003");
        assertThat(appliance.shell().run("vms:vessel-show zzz000000003 --json"))
                .contains("\"terminals\":[\"099000003\"]");
    }

    @Test
    void aTrackIsPagedByCursorAndWrittenInEachFormat() {
        String range = "?to=2026-03-16&limit=2";
        List<JsonObject> paged = new ArrayList<>();
        for (String link = TRACK + range; !link.isEmpty(); ) {
            Http.Answer page = admin.get(link);
            paged.addAll(page.items());
            link = page.header("Link").replaceFirst("<(.*)>.*", "$1");
        }

        assertThat(paged).hasSize(5).isEqualTo(appliance.shell().rows("vms:positions --to 2026-03-16"));
        assertThat(admin.get(TRACK + range + "&format=csv").text().lines())
                .hasSize(3)
                .last()
                .asString()
                .contains("ESP000099999,2026-03-15T13:00:00Z");
        assertThat(admin.get(TRACK + range + "&format=geojson").json().getAsJsonArray("features"))
                .hasSize(2);
    }

    @Test
    void arrivalsGiveWhatWasStoredSinceTheCursorHoweverOldItsFix() throws IOException {
        String cursor = admin.get("/api/v1/positions/arrivals").field("next");
        appliance.iridium().deliver(Samples.report(Samples.IMEI, Samples.CIR, Instant.parse("2026-04-01T00:00:00Z")));

        Http.Answer since = admin.get("/api/v1/positions/arrivals?cursor=" + cursor);

        assertThat(since.items())
                .map(position -> position.get("time").getAsString())
                .containsExactly("2026-04-01T00:00:00Z");
        assertThat(admin.get("/api/v1/positions/arrivals?cursor=" + since.field("next"))
                        .items())
                .isEmpty();
    }

    @Test
    void anIdempotencyKeyBuysOneCommand() {
        Http operator = clients.get("operator");
        String poll = "{\"terminal\":\"ESP000099999\",\"type\":\"poll\"}";
        Http.Answer first = operator.post("/api/v1/commands", poll, "Idempotency-Key", "k");

        assertThat(first.status()).isEqualTo(202);
        assertThat(first.field("requestedBy")).isEqualTo("http:a-operator");
        assertThat(operator.post("/api/v1/commands", poll, "Idempotency-Key", "k")
                        .field("id"))
                .isEqualTo(first.field("id"));
        assertThat(operator.post("/api/v1/commands", poll.replace("poll", "stop"), "Idempotency-Key", "k")
                        .status())
                .isEqualTo(422);
        assertThat(operator.post(first.header("Location") + "/cancellation", "").field("state"))
                .isEqualTo("cancelled");
        conforms("Command", first.json());
    }

    @Test
    void problemsNameTheField() {
        Map.of(
                        "?from=yesterday",
                        "from",
                        "?limit=0",
                        "limit",
                        "?cursor=x",
                        "cursor",
                        "?format=kml",
                        "format",
                        "?form=csv",
                        "form",
                        "?from=2026-02-01&to=2026-01-01",
                        "from")
                .forEach((query, field) ->
                        assertThat(admin.get(TRACK + query).field("field")).isEqualTo(field));
        Map.of(
                        "{'type':'poll'}",
                        "terminal",
                        "{'terminal':'9','type':'poll'}",
                        "terminal",
                        "{'terminal':'011000001','type':'fly'}",
                        "type",
                        "{'terminal':'011000001','type':'interval','minutes':10}",
                        "minutes",
                        "{'terminal':'011000001','type':'poll','akc':true}",
                        "akc")
                .forEach((body, field) -> assertThat(admin.post("/api/v1/commands", body.replace('\'', '"'))
                                .field("field"))
                        .isEqualTo(field));
        Http.Answer badFile = admin.post("/api/v1/imports", "serial,carrier,imei\n011000002,iridium,12\n");
        assertThat(badFile.header("Content-Type")).isEqualTo("application/problem+json");
        assertThat(badFile.json().getAsJsonArray("rows").toString()).contains("imei '12'");
    }

    @Test
    void bodiesOverTheLimitsAreRefused() {
        assertThat(admin.post("/api/v1/commands", " ".repeat(70_000)).status()).isEqualTo(413);
        assertThat(admin.post("/api/v1/imports", " ".repeat(17_000_000)).field("detail"))
                .contains("16777216 bytes");
    }

    @Test
    void onlyAnAdminSeesTheOwner() {
        assertThat(admin.get("/api/v1/vessels/ESP000099999").text()).contains("Armadora");
        for (String path : List.of("/vessels/ESP000099999", "/vessels", "/terminals/011000001", "/terminals")) {
            assertThat(clients.get("operator").get("/api/v1" + path).text())
                    .contains("UNO")
                    .doesNotContain("Armadora");
        }
    }

    @Test
    void aQuarantinedFrameIsDecodedReplayedAndCounted() throws IOException {
        appliance.iridium().deliver(Samples.report(Samples.IMEI, 777, NOON.minusSeconds(60)));
        String frame = "/api/v1/frames/"
                + admin.get("/api/v1/quarantine?reason=cir-mismatch")
                        .items()
                        .get(0)
                        .get("frame");

        assertThat(admin.get(frame).json().getAsJsonArray("fields").toString()).contains("777", Samples.IMEI);
        assertThat(admin.post(frame + "/replay", "").field("outcome")).isEqualTo("quarantined");
        conforms("Frame", admin.get(frame).json());
        assertThat(admin.get("/metrics").text())
                .contains(
                        "atalaya_frames_total{link=\"iridium-main\",outcome=\"cir-mismatch\"} 1.0",
                        "atalaya_backlog{part=\"quarantine\"} 1.0",
                        "atalaya_confirmation_seconds_bucket{link=\"iridium-main\",le=\"0.01\"}",
                        "atalaya_delivery_delay_seconds_count{carrier=\"iridium\"}",
                        "atalaya_alerts_open{severity=\"alarm\"}",
                        "atalaya_up{part=\"store\"} 1.0",
                        "disk_free_bytes");
    }

    @Test
    void answersHaveTheFieldsThatTheDocumentPromises() throws IOException {
        appliance
                .iridium()
                .deliver(Samples.session(
                        Samples.IMEI,
                        Instant.now(),
                        Payloads.report(
                                Samples.CIR, 0x0B, Samples.fix(Instant.now().plusSeconds(1800)), false)));
        Appliance.soon().until(() -> !admin.get("/api/v1/alerts").items().isEmpty());
        Map.of(
                        "terminals",
                        "Terminal",
                        "vessels",
                        "Vessel",
                        "positions/latest",
                        "Position",
                        "alerts",
                        "Alert",
                        "status",
                        "Part")
                .forEach((path, schema) ->
                        conforms(schema, admin.get("/api/v1/" + path).items().get(0)));
        conforms("Session", admin.get("/api/v1/session").json());
    }

    @Test
    void beyondLoopbackNeedsTlsAndTlsWorks() throws Exception {
        try {
            appliance.configure("atalaya.http", Map.of("host", "0.0.0.0"));
            Appliance.soon().until(() -> appliance.status("http").toString().contains("set keyStore for TLS"));

            Certificates server = Certificates.make(appliance.home, "server", "ip:127.0.0.1");
            appliance.configure(
                    "atalaya.http",
                    Map.of(
                            "host",
                            "127.0.0.1",
                            "keyStore",
                            server.keyStore(),
                            "keyStorePassword",
                            Certificates.PASSWORD));
            Appliance.soon().until(() -> appliance.status("http").toString().contains("at https://"));

            assertThat(HttpClient.newBuilder()
                            .sslContext(server.trusting(server))
                            .build()
                            .send(
                                    HttpRequest.newBuilder(
                                                    URI.create("https://127.0.0.1:" + appliance.httpPort + "/health"))
                                            .build(),
                                    HttpResponse.BodyHandlers.discarding())
                            .statusCode())
                    .isEqualTo(200);
            assertThatThrownBy(() -> admin.get("/api/v1/status")).hasCauseInstanceOf(IOException.class);
            assertThat(appliance.read("data/log/karaf.log"))
                    .doesNotContain(Bytes.of(admin.token().getBytes(UTF_8)).hex());
        } finally {
            appliance.configure("atalaya.http", Map.of("host", "127.0.0.1", "keyStore", ""));
            Appliance.soon().ignoreExceptions().until(() -> admin.get("/health").status() == 200);
        }
    }

    private static void conforms(String schema, JsonObject answer) {
        JsonObject promised = document.getAsJsonObject("components")
                .getAsJsonObject("schemas")
                .getAsJsonObject(schema);
        assertThat(answer.keySet())
                .as(schema)
                .containsAll(promised.getAsJsonObject("properties").keySet());
    }
}
