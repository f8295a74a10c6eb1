package io.atalaya.route.http.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.atalaya.api.access.Role;
import io.atalaya.api.access.Sessions;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.Status;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Every operation. A test holds {@code openapi.yaml} against this list. */
final class Operations {
    private Operations() {}

    static List<Operation> all(HttpSettings settings, Metrics metrics) {
        return List.of(
                Operation.get("/terminals", RegisterCalls::terminals, "limit", "cursor"),
                Operation.get("/terminals/{terminal}", RegisterCalls::terminal),
                Operation.get(
                        "/terminals/{terminal}/track", PositionCalls::track, "from", "to", "format", "limit", "cursor"),
                Operation.get("/vessels", RegisterCalls::vessels, "limit", "cursor"),
                Operation.get("/vessels/{cfr}", RegisterCalls::vessel),
                Operation.post("/imports", Role.ADMIN, ImportCalls::register, "dryRun"),
                Operation.post(
                        "/zone-imports",
                        Role.ADMIN,
                        ImportCalls::zones,
                        "dryRun",
                        "name",
                        "kind",
                        "nameField",
                        "crs",
                        "buffer"),
                Operation.get(
                        "/positions",
                        PositionCalls::track,
                        "terminal",
                        "vessel",
                        "zone",
                        "bbox",
                        "from",
                        "to",
                        "format",
                        "limit",
                        "cursor"),
                Operation.get("/sightings", PositionCalls::sightings, "vessel", "from", "to", "limit", "cursor"),
                Operation.get("/visits", PositionCalls::visits, "zone", "bbox", "from", "to"),
                new Operation(
                        "GET",
                        Operation.API + "/vessels/{cfr}/evidence",
                        Role.OPERATOR,
                        Set.of("from", "to", "language"),
                        EvidenceCall::answer),
                Operation.get("/positions/latest", PositionCalls::latest, "limit", "cursor"),
                Operation.get("/positions/arrivals", PositionCalls::arrivals, "limit", "cursor"),
                Operation.get("/positions/foreign", PositionCalls::foreign),
                Operation.post("/positions", Role.OPERATOR, PositionCalls::enter),
                Operation.get("/trip", TripCall::answer, "vessel", "terminal"),
                Operation.get("/mutes", MuteCalls::list),
                Operation.post("/mutes", Role.OPERATOR, MuteCalls::mute),
                Operation.delete("/mutes/{cfr}", Role.OPERATOR, MuteCalls::unmute, "type"),
                Operation.get("/zones", WatchCalls::zones),
                Operation.get(
                        "/alerts", WatchCalls::alerts, "terminal", "vessel", "from", "to", "open", "limit", "cursor"),
                Operation.get("/alerts/{id}", WatchCalls::alert),
                Operation.post("/acknowledgements", Role.OPERATOR, WatchCalls::acknowledgeAll),
                Operation.post("/alerts/{id}/acknowledgement", Role.OPERATOR, WatchCalls::acknowledge),
                Operation.get("/commands", CommandCalls::list, "terminal", "from", "to", "open", "limit", "cursor"),
                Operation.post("/commands", Role.OPERATOR, CommandCalls::issue),
                Operation.get("/commands/{id}", CommandCalls::find),
                Operation.post("/commands/{id}/cancellation", Role.OPERATOR, CommandCalls::cancel),
                Operation.get(
                        "/quarantine", FrameCalls::quarantine, "terminal", "from", "to", "reason", "limit", "cursor"),
                Operation.get("/frames/{id}", FrameCalls::decoded),
                Operation.post("/frames/{id}/replay", Role.OPERATOR, FrameCalls::replay),
                Operation.get(
                        "/status", call -> Reply.all(call.service(Status.class).parts(), Health::fields)),
                Operation.get("/session", call -> session(call.login(), settings)),
                Operation.delete("/session", Role.VIEWER, Operations::signOut),
                Operation.get("/openapi.yaml", call -> Reply.text("application/yaml", document())),
                new Operation(
                        "GET",
                        "/metrics",
                        Role.VIEWER,
                        Set.of(),
                        call -> Reply.text(
                                "text/plain; version=0.0.4; charset=utf-8", metrics.scrape(call.gateway()))));
    }

    private static Reply session(Login login, HttpSettings settings) {
        Map<String, @Nullable Object> session = new LinkedHashMap<>(login.fields());
        session.put("time", Instant.now().toString());
        session.put("tileUrl", settings.tileUrl());
        session.put("tileAttribution", settings.tileAttribution());
        return Reply.json(session);
    }

    /** A token is not a session, and stays. */
    private static Reply signOut(Call call) {
        call.service(Sessions.class).signOut(call.login().secret());
        return Reply.json(Map.of());
    }

    static String document() {
        try (InputStream in = requireNonNull(Operations.class.getResourceAsStream("/openapi.yaml"))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
