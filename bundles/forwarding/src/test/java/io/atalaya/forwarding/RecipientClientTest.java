package io.atalaya.forwarding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import io.atalaya.api.config.Settings;
import io.atalaya.api.forward.Forwarded;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecipientClientTest {
    private final List<HttpExchange> requests = new CopyOnWriteArrayList<>();
    private HttpServer server;

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @ParameterizedTest
    @CsvSource({
        "200, SENT",
        "204, SENT",
        "203, PARKED",
        "400, PARKED",
        "422, PARKED",
        "302, WAITING",
        "401, WAITING",
        "407, WAITING",
        "503, WAITING"
    })
    void theStatusDecidesAndOneRequestIsMade(int status, Forwarded.State state) throws IOException {
        RecipientClient client = serve(exchange -> {
            exchange.getResponseHeaders().add("Location", "/elsewhere");
            exchange.sendResponseHeaders(status, -1);
            exchange.close();
        });

        assertThat(client.post("text/plain", new byte[3]).delivery())
                .isEqualTo(new Format.Delivery(state, "The recipient answered HTTP " + status + "."));
        assertThat(requests)
                .singleElement()
                .satisfies(request -> assertThat(request.getRequestHeaders())
                        .containsEntry("Authorization", List.of("Basic RVNQOmNvbnRyYXNlw7Fh"))
                        .containsEntry("Content-length", List.of("3"))
                        .doesNotContainKey("Upgrade"));
    }

    @Test
    void onlyTheStartOfAReplyThatNeverEndsIsRead() throws IOException {
        RecipientClient client = serve(exchange -> startReply(exchange, 20_000));

        assertThat(client.post("text/plain", new byte[0]).body()).hasSize(16_384);
    }

    @Test
    void aReplyThatStopsHalfWayEndsInTheTimeout() throws IOException {
        RecipientClient client = serve(exchange -> startReply(exchange, 10));

        assertThatThrownBy(() -> client.post("text/plain", new byte[0])).hasMessage("its reply did not end within 1s");
    }

    @Test
    void aRecipientThatSaysNothingEndsInTheTimeout() throws IOException {
        RecipientClient client = serve(exchange -> {});

        assertThatThrownBy(() -> client.post("text/plain", new byte[0])).hasMessage("request timed out");
    }

    private static void startReply(HttpExchange exchange, int bytes) throws IOException {
        exchange.sendResponseHeaders(200, 0);
        exchange.getResponseBody().write(new byte[bytes]);
        exchange.getResponseBody().flush();
    }

    private RecipientClient serve(HttpHandler answer) throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            requests.add(exchange);
            answer.handle(exchange);
        });
        server.start();
        return new RecipientClient(Settings.read(
                Map.of(
                        "url",
                        "http://127.0.0.1:" + server.getAddress().getPort(),
                        "username",
                        "ESP",
                        "password",
                        "contraseña",
                        "timeoutSeconds",
                        1),
                Http::read));
    }
}
