package io.atalaya.itests.archive;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import javax.net.ssl.SSLContext;

/** An HTTP client that sends its token, unless that is empty. */
public record Http(String origin, String token) {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public record Answer(int status, java.net.http.HttpHeaders headers, String text) {
        public JsonObject json() {
            return JsonParser.parseString(text).getAsJsonObject();
        }

        String field(String name) {
            return json().get(name).getAsString();
        }

        public String header(String name) {
            return headers.firstValue(name).orElse("");
        }

        public List<JsonObject> items() {
            return json().getAsJsonArray("items").asList().stream()
                    .map(JsonElement::getAsJsonObject)
                    .toList();
        }
    }

    static HttpResponse<String> postByTls(SSLContext tls, int port, String body)
            throws IOException, InterruptedException {
        return postByTls(tls, port, "", body);
    }

    static HttpResponse<String> postByTls(SSLContext tls, int port, String path, String body)
            throws IOException, InterruptedException {
        return HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .sslContext(tls)
                .build()
                .send(
                        HttpRequest.newBuilder(URI.create("https://127.0.0.1:" + port + path))
                                .timeout(Duration.ofSeconds(30))
                                .POST(HttpRequest.BodyPublishers.ofString(body))
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
    }

    Http as(String other) {
        return new Http(origin, other);
    }

    public Answer get(String path) {
        return send("GET", path, "");
    }

    public Answer post(String path, String body, String... headers) {
        return send("POST", path, body, headers);
    }

    Answer send(String method, String path, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(origin + path))
                .timeout(Duration.ofMinutes(2))
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        if (!token.isEmpty()) {
            request.header("Authorization", "Bearer " + token);
        }
        if (headers.length > 0) {
            request.headers(headers);
        }
        HttpResponse<String> response = CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
        return new Answer(response.statusCode(), response.headers(), response.body());
    }
}
