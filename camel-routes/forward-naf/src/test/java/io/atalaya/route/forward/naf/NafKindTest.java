package io.atalaya.route.forward.naf;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import io.atalaya.api.config.Loopback;
import io.atalaya.api.config.RecordedTest;
import io.atalaya.api.config.TestCertificate;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NafKindTest {
    private final List<String> requests = new CopyOnWriteArrayList<>();

    private int wantsALogin(HttpExchange request) throws IOException {
        requests.add(request.getRequestMethod() + " " + request.getRequestURI() + " "
                + request.getRequestBody().readAllBytes().length);
        return "Basic RVNQOnJpZ2h0".equals(request.getRequestHeaders().getFirst("Authorization")) ? 405 : 401;
    }

    @Test
    void aLoginIsProvenOrRefusedWithNoMessage(@TempDir Path folder) throws Exception {
        TestCertificate certificate = TestCertificate.selfSigned(folder);
        try (Loopback.Web server = Loopback.https(certificate, this::wantsALogin)) {
            String url = server.url("/naf?message={message}");
            Map<String, Object> values = new HashMap<>(Map.of("recipient", "XNE", "url", url));
            assertThat(RecordedTest.of(new NafKind(), values))
                    .last()
                    .asString()
                    .startsWith("TLS failed: Its certificate is not trusted");

            values.put("trustStore", certificate.pem());
            assertThat(RecordedTest.of(new NafKind(), values))
                    .last()
                    .isEqualTo(
                            "login failed: It answered HTTP 401 to OPTIONS: it wants a login, or refuses our address.");

            values.putAll(Map.of("username", "ESP", "password", "wrong"));
            assertThat(RecordedTest.of(new NafKind(), values))
                    .last()
                    .isEqualTo("login failed: It answered HTTP 401 to OPTIONS: it refuses our login or our address.");

            values.put("password", "right");
            assertThat(RecordedTest.of(new NafKind(), values))
                    .hasSize(3)
                    .last()
                    .isEqualTo(
                            "login: It answered HTTP 405 to OPTIONS with our login, and refused it without. No message was sent.");
            assertThat(requests).containsOnly("OPTIONS /naf?message= 0");
        }
    }

    @Test
    void aServerThatAnswersAnybodyProvesNoLogin() throws IOException {
        try (Loopback.Web server = Loopback.http(request -> 200)) {
            assertThat(RecordedTest.of(
                            new NafKind(), Map.of("recipient", "XNE", "url", server.url("/"), "header.Token", "any")))
                    .hasSize(2)
                    .last()
                    .asString()
                    .startsWith("login: ")
                    .contains("ours is not proven");
        }
    }

    @ParameterizedTest
    @CsvSource({"404, check the path in url.", "500, it is failing."})
    void aWrongPathOrAFailingServerDoesNotPass(int status, String cause) throws IOException {
        try (Loopback.Web server = Loopback.http(request -> status)) {
            assertThat(RecordedTest.of(new NafKind(), Map.of("recipient", "XNE", "url", server.url("/"))))
                    .last()
                    .isEqualTo("login failed: It answered HTTP " + status + " to OPTIONS: " + cause);
        }
    }

    @Test
    void aSilentServerFailsInTimeAndItsUrlIsNotShown() throws IOException {
        try (ServerSocket server = Loopback.silent()) {
            assertThat(RecordedTest.of(
                            new NafKind(),
                            Map.of(
                                    "recipient",
                                    "XNE",
                                    "url",
                                    "http://127.0.0.1:" + server.getLocalPort() + "/TOKEN",
                                    "timeoutSeconds",
                                    1)))
                    .noneMatch(line -> line.contains("TOKEN"))
                    .last()
                    .isEqualTo("login failed: It did not answer in time.");
        }
    }
}
