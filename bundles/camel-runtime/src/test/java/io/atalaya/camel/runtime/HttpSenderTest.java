package io.atalaya.camel.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import io.atalaya.api.config.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HttpSenderTest {
    private final List<HttpExchange> requests = new CopyOnWriteArrayList<>();
    private HttpServer server;

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 302, 401, 407, 503})
    void oneRequestIsMadeWhateverTheStatus(int status) throws IOException {
        HttpSender client = serve(exchange -> {
            exchange.getResponseHeaders().add("Location", "/elsewhere");
            exchange.sendResponseHeaders(status, -1);
            exchange.close();
        });

        assertThat(client.post(Map.of(), new byte[3]).status()).isEqualTo(status);
        assertThat(requests)
                .singleElement()
                .satisfies(request -> assertThat(request.getRequestHeaders())
                        .containsEntry("Authorization", List.of("Basic RVNQOmNvbnRyYXNlw7Fh"))
                        .containsEntry("Connectorid", List.of("ESP-VMS"))
                        .containsEntry("Content-length", List.of("3"))
                        .doesNotContainKey("Upgrade"));
    }

    @Test
    void onlyTheStartOfAReplyThatNeverEndsIsRead() throws IOException {
        HttpSender client = serve(exchange -> startReply(exchange, 300_000));

        assertThat(client.post(Map.of(), new byte[0]).body().length()).isEqualTo(262_144);
    }

    @Test
    void aReplyThatStopsHalfWayEndsInTheTimeout() throws IOException {
        HttpSender client = serve(exchange -> startReply(exchange, 10));

        assertThatThrownBy(() -> client.post(Map.of(), new byte[0])).hasMessage("its reply did not end within 1s");
    }

    @Test
    void aRecipientThatSaysNothingEndsInTheTimeout() throws IOException {
        HttpSender client = serve(exchange -> {});

        assertThatThrownBy(() -> client.post(Map.of(), new byte[0])).hasMessage("request timed out");
    }

    private static void startReply(HttpExchange exchange, int bytes) throws IOException {
        exchange.sendResponseHeaders(200, 0);
        exchange.getResponseBody().write(new byte[bytes]);
        exchange.getResponseBody().flush();
    }

    private HttpSender serve(HttpHandler answer) throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            requests.add(exchange);
            answer.handle(exchange);
        });
        server.start();
        return new HttpSender(Settings.read(
                        Map.of(
                                "url",
                                "http://127.0.0.1:" + server.getAddress().getPort(),
                                "header.connectorID",
                                "ESP-VMS",
                                "username",
                                "ESP",
                                "password",
                                "contraseña",
                                "timeoutSeconds",
                                1),
                        HttpTarget::read)
                .orElseThrow());
    }
}
