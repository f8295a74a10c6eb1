package io.atalaya.forwarding;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.atalaya.api.Bytes;
import io.atalaya.api.Numbers;
import io.atalaya.api.RefusedException;
import io.atalaya.api.config.Settings;
import io.atalaya.api.config.Tls;
import io.atalaya.api.forward.Forwarded;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/** A recipient's HTTP settings. HTTPS checks the certificate and the host's name, and redirects are not followed. */
public record Http(
        String url, Set<Integer> accepted, @Nullable String authorization, Tls tls, Duration timeout) {
    /** Where a GET's URL takes the message. */
    public static final String PLACEHOLDER = "{message}";

    private static final Set<Integer> THE_MESSAGES_FAULT = Set.of(400, 413, 414, 415, 422);
    private static final int MAX_REPLY = 16_384;

    /** A recipient's answer, with the delivery that its status alone gives. */
    public record Reply(Format.Delivery delivery, String body) {}

    /** Makes one request; {@code body} is null for a GET. */
    public interface Client {
        Reply call(String url, @Nullable String contentType, @Nullable Bytes body) throws IOException;
    }

    /** Returns null if there is no {@code url}. */
    public static @Nullable Http read(Settings settings) {
        Set<Integer> accepted = settings.list("acceptedStatuses", "200, 201, 202, 204").stream()
                .map(status -> (int) Numbers.whole("acceptedStatuses", status, 100, 599))
                .collect(Collectors.toSet());
        String password = settings.text("password", "");
        String authorization = settings.optional("username")
                .map(name -> "Basic " + Base64.getEncoder().encodeToString((name + ":" + password).getBytes(UTF_8)))
                .orElse(null);
        Http http = new Http(
                settings.text("url", ""),
                accepted,
                authorization,
                Tls.ofClient(settings),
                settings.seconds("timeoutSeconds", 30));
        return http.url.isEmpty() ? null : http.checked();
    }

    /** The refusal does not repeat the URL, which may hold a token. */
    private Http checked() {
        try {
            URI uri = uri();
            if (uri.getHost() != null
                    && uri.getUserInfo() == null
                    && List.of("http", "https").contains(String.valueOf(uri.getScheme()))) {
                return this;
            }
        } catch (IllegalArgumentException e) {
            throw new RefusedException("url has a character that a URL cannot.");
        }
        throw new RefusedException(
                "url must start with http:// or https:// and a host, with any login in username and password.");
    }

    private URI uri() {
        return URI.create(url.replace(PLACEHOLDER, "message"));
    }

    public Client client() {
        SSLSocketFactory sockets = tls.context().getSocketFactory();
        return (target, contentType, body) -> {
            HttpURLConnection connection =
                    (HttpURLConnection) URI.create(target).toURL().openConnection();
            if (connection instanceof HttpsURLConnection secure) {
                secure.setSSLSocketFactory(sockets);
            }
            connection.setConnectTimeout((int) timeout.toMillis());
            connection.setReadTimeout((int) timeout.toMillis());
            connection.setInstanceFollowRedirects(false);
            if (authorization != null) {
                connection.setRequestProperty("Authorization", authorization);
            }
            if (body != null) {
                post(connection, contentType, body);
            }
            return reply(connection);
        };
    }

    private static void post(HttpURLConnection connection, @Nullable String contentType, Bytes body)
            throws IOException {
        connection.setDoOutput(true);
        connection.setRequestProperty("Content-Type", contentType);
        // Also keeps the JDK from repeating the request behind our back.
        connection.setFixedLengthStreamingMode(body.length());
        try (OutputStream out = connection.getOutputStream()) {
            out.write(body.toArray());
        }
    }

    private Reply reply(HttpURLConnection connection) throws IOException {
        int status = connection.getResponseCode();
        try (InputStream in = status >= 400 ? connection.getErrorStream() : connection.getInputStream()) {
            String body = in == null ? "" : new String(in.readNBytes(MAX_REPLY), ISO_8859_1);
            boolean hopeless = status / 100 == 2 || THE_MESSAGES_FAULT.contains(status);
            Forwarded.State state = accepted.contains(status)
                    ? Forwarded.State.SENT
                    : hopeless ? Forwarded.State.PARKED : Forwarded.State.WAITING;
            return new Reply(new Format.Delivery(state, "The recipient answered HTTP " + status + "."), body);
        }
    }

    /** Gives the scheme and the host alone. */
    @Override
    public String toString() {
        return uri().getScheme() + "://" + uri().getRawAuthority();
    }
}
