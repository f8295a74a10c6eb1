package io.atalaya.itests.release;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.atalaya.itests.archive.AmqpClient;
import io.atalaya.itests.archive.Appliance;
import io.atalaya.itests.archive.Http;
import io.atalaya.itests.archive.Traffic;
import io.atalaya.simulator.inmarsat.Station;
import io.atalaya.simulator.iridium.Samples;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.qpid.protonj2.client.Receiver;
import org.yaml.snakeyaml.Yaml;

/**
 * The names that programs rely on, one to a line, as a running appliance shows them. It needs {@link SampleHistory}'s
 * store, and adds to it. The fields of stored things are left to {@link Listings}.
 */
final class Names {
    private static final String SETTINGS = Release.UNKNOWN_KEY + " is not a setting; there are: ([\\w, .]+?)\\.( |$)";

    private final Appliance appliance;
    private final Http http;
    private final SortedSet<String> names = new TreeSet<>();

    private Names(Appliance appliance) {
        this.appliance = appliance;
        http = appliance.http();
    }

    static SortedSet<String> of(Appliance appliance) throws Exception {
        Names found = new Names(appliance);
        found.commands();
        found.routes();
        found.busMessagesAndReplies();
        found.state();
        try (Station station = Traffic.station()) {
            // A link that cannot reach its station says only that.
            Traffic.connect(appliance, station);
            Appliance.soon().until(() -> station.loginAttempts() > 0);
            found.settings();
        }
        return found.names;
    }

    /** An optional argument has two lines, so that demanding it loses one. */
    private void commands() {
        List<String> commands = matches("(vms:[a-z-]+)\\s", appliance.shell().run("help"))
                .distinct()
                .toList();
        String helps = appliance
                .shell()
                .run(commands.stream().map(command -> command + " --help").collect(joining("; ")));
        matches("(?s)SYNTAX\\s+(vms:.*?)(?=DESCRIPTION|\\z)", helps.replaceAll("\u001b\\[\\d*m", ""))
                .forEach(help -> {
                    List<String> syntax = List.of(help.lines()
                            .findFirst()
                            .orElseThrow()
                            .replace(" [options]", "")
                            .strip()
                            .split(" +", -1));
                    String command = "command " + syntax.get(0);
                    names.add(command);
                    for (int i = 1; i < syntax.size(); i++) {
                        names.add(command + " argument " + i);
                        if (syntax.get(i).startsWith("[")) {
                            names.add(command + " argument " + i + " is optional");
                        }
                    }
                    matches("(?m)^ {8}(--[\\w-]+)", help).forEach(option -> names.add(command + " " + option));
                });
    }

    /** A test of the HTTP bundle holds this document to the operations that it serves. */
    private void routes() {
        JsonObject document = new Gson()
                .toJsonTree(new Yaml().load(http.get("/api/v1/openapi.yaml").text()))
                .getAsJsonObject();
        JsonObject shared = document.getAsJsonObject("components").getAsJsonObject("parameters");
        document.getAsJsonObject("paths")
                .asMap()
                .forEach((path, methods) -> methods.getAsJsonObject().asMap().forEach((method, operation) -> {
                    String route = "route " + method.toUpperCase(Locale.ROOT) + " " + path;
                    names.add(route);
                    Stream.ofNullable(operation.getAsJsonObject().getAsJsonArray("parameters"))
                            .flatMap(parameters -> parameters.asList().stream().map(JsonElement::getAsJsonObject))
                            .map(parameter -> parameter.has("$ref")
                                    ? shared.getAsJsonObject(
                                            parameter.get("$ref").getAsString().replaceFirst(".*/", ""))
                                    : parameter)
                            .forEach(parameter -> names.add(
                                    route + " " + parameter.get("name").getAsString()));
                }));
    }

    private void busMessagesAndReplies() throws Exception {
        Appliance.soon().until(() -> appliance.count("bus", "waiting") == 0);
        try (AmqpClient bus = new AmqpClient(appliance)) {
            Receiver positions = bus.subscribe("vms.positions");
            Receiver alerts = bus.subscribe("vms.alerts");
            Receiver commands = bus.subscribe("vms.commands");

            assertThat(appliance.iridium().deliver(Samples.report(Samples.IMEI, Samples.CIR, Instant.now())))
                    .isTrue();
            fields("vms.positions", AmqpClient.take(positions, 1).get(0));

            post("/alerts/2/acknowledgement", "{\"note\":\"Seen\"}");
            fields("vms.alerts", AmqpClient.take(alerts, 1).get(0));

            bus.send("vms.command-requests", "{}");
            fields("vms.commands, a refusal", AmqpClient.take(commands, 1).get(0));

            Http.Answer queued = post(
                    "/commands",
                    "{\"terminal\":\"011000001\",\"type\":\"interval\",\"minutes\":60,\"deadline\":\"1h\",\"requestId\":\"names\",\"version\":1}");
            fields("vms.commands", AmqpClient.take(commands, 1).get(0));
            fields(
                    "POST /commands/{id}/cancellation",
                    http.post(queued.header("Location") + "/cancellation", "").json());
        }
        post("/imports?dryRun=true", "serial,carrier,imei\n011000099,iridium,300234010000990\n");
        post("/frames/1/replay", "");
        if (names.contains("route POST /api/v1/sessions")) {
            post("/sessions", SampleHistory.SIGN_IN);
            post("/acknowledgements", "{\"alerts\":\"3\",\"note\":\"Seen\"}");
            post(
                    "/mutes",
                    "{\"vessel\":\"DOS\",\"type\":\"tamper\",\"until\":\"2099-01-01\",\"reason\":\"In repair\"}");
            post(
                    "/positions",
                    "{\"terminal\":\"011000001\",\"time\":\"2026-03-01T09:00\",\"lat\":\"30\",\"lon\":\"-20\"}");
            post("/zone-imports?dryRun=true", SampleHistory.ZONES);
        }
        fields("a bad value", http.get("/api/v1/alerts?limit=0").json());
        fields(
                "a bad file",
                http.post("/api/v1/imports", "serial,carrier,imei\n1,iridium,1\n")
                        .json());
    }

    private void state() {
        for (String command : List.of(
                "vms:status",
                "vms:routes",
                "vms:recipients",
                "vms:poll 011000001",
                "vms:decode iridium 0001e2402a39708acc2cbe1e7ea37aa500")) {
            fields(command, Listings.rows(appliance.shell().run(command + " --json")));
        }
        Stream.of("/api/v1/status", "/api/v1/session", "/health")
                .forEach(path -> fields("GET " + path, http.get(path).json()));

        List<String> columns = List.of(appliance
                .shell()
                .run("vms:positions --format csv")
                .lines()
                .findFirst()
                .orElseThrow()
                .split(",", -1));
        IntStream.range(0, columns.size())
                .forEach(i -> names.add("column %d of positions in CSV is %s".formatted(i + 1, columns.get(i))));
        matches("(?m)^# TYPE (atalaya_\\w+)", http.get("/metrics").text())
                .forEach(metric -> names.add("metric " + metric));
    }

    private void settings() throws IOException {
        // Without its KAR, nothing reads the file of the bridge.
        List<String> files = Release.settingsFiles(appliance).stream()
                .filter(file -> !file.equals("atalaya.bridge")
                        || !appliance.state("bridge").equals("absent"))
                .toList();
        for (String file : files) {
            appliance.configure(file, Map.of(Release.UNKNOWN_KEY, 1));
        }
        // With that key it sends nothing.
        appliance.shell().run("feature:install atalaya-simulator");
        List<JsonObject> parts = Appliance.soon()
                .until(
                        () -> appliance.parts().stream()
                                .filter(part -> part.toString().contains(Release.UNKNOWN_KEY))
                                // These two repeat what another part says.
                                .filter(part -> !part.get("name").getAsString().matches("bridge-responses|settings"))
                                .toList(),
                        complaining -> complaining.size() == files.size());
        for (JsonObject part : parts) {
            matches(SETTINGS, part.get("reason").getAsString())
                    .flatMap(keys -> Stream.of(keys.split(", ", -1)))
                    .forEach(key -> names.add("setting " + part.get("name").getAsString() + " " + key));
        }
        appliance.shell().run("feature:uninstall atalaya-simulator");
    }

    private Http.Answer post(String path, String body) {
        Http.Answer answer = http.post("/api/v1" + path, body);
        assertThat(answer.status()).as(answer.text()).isBetween(200, 202);
        fields("POST " + path, answer.json());
        return answer;
    }

    /** A count appears only once there is something to count. */
    private void fields(String source, JsonElement json) {
        Listings.values(json).keySet().stream()
                .map(path -> path.replaceAll("\\[\\d*]", "").replaceFirst("(\\.counts)\\..*", "$1"))
                .filter(path -> !path.isEmpty())
                .forEach(path -> names.add("field of " + source + ": " + path.substring(1)));
    }

    private static Stream<String> matches(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().map(found -> found.group(1));
    }
}
