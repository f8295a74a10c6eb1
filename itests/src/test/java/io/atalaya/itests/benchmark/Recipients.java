package io.atalaya.itests.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.atalaya.itests.Ports;
import io.atalaya.itests.archive.Appliance;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** A NAF centre and a FLUX bridge that get every position, and answer at once. They run in the client's JVM. */
final class Recipients implements AutoCloseable {
    private static final List<String> NAMES = List.of("naf-all", "flux-all");
    private static final Pattern MESSAGE_ID = Pattern.compile(" ID=\"([^\"]+)\"");

    private final Bench bench;
    private final HttpServer server;

    Recipients(Bench bench) throws IOException {
        this.bench = bench;
        // The JDK's server would otherwise hold back each answer's body for 40 ms.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        server = HttpServer.create(Ports.loopback(Ports.free()), 0);
        server.createContext("/naf", exchange -> answer(exchange, request -> ""));
        server.createContext("/flux", exchange -> answer(exchange, Recipients::operationNumber));
        server.start();
        String url = "http://127.0.0.1:" + server.getAddress().getPort();
        bench.appliance.configure("atalaya.naf-all", Map.of("recipient", "XNE", "url", url + "/naf"));
        bench.appliance.configure(
                "atalaya.flux-all", Map.of("recipient", "XEU", "transport", "bridge", "url", url + "/flux"));
        Appliance.soon().until(() -> NAMES.stream().map(bench.appliance::state).allMatch("up"::equals));
    }

    /** Returns a contender whose runs end when both have been sent everything. */
    Contender afterEachRun(Runs secondsToSendAll) {
        return connections -> {
            double rate = bench.fleet.rate(bench.appliance.iridium(), connections, Bench.RUN);
            long ended = System.nanoTime();
            awaitAllSent();
            secondsToSendAll.add(Figures.secondsSince(ended));
            bench.awaitWatch();
            return rate;
        };
    }

    void awaitAllSent() {
        Bench.patiently()
                .pollInterval(Duration.ofSeconds(1))
                .until(() ->
                        NAMES.stream().allMatch(name -> bench.appliance.count(name, "sent") == bench.fleet.sent()));
    }

    private static String operationNumber(String request) {
        String id =
                MESSAGE_ID.matcher(request).results().findFirst().orElseThrow().group(1);
        return """
            <s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Body><POSTMSGOUT xmlns='urn:xeu:connector-bridge:v1'>\
            <AssignedON ID='%s' AD='XEU' ON='MOCK01%014d'/></POSTMSGOUT></s:Body></s:Envelope>""".formatted(id, System.nanoTime() / 1000);
    }

    private static void answer(HttpExchange exchange, UnaryOperator<String> reply) throws IOException {
        byte[] body = reply.apply(new String(exchange.getRequestBody().readAllBytes(), UTF_8))
                .getBytes(UTF_8);
        exchange.sendResponseHeaders(200, body.length == 0 ? -1 : body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
