package io.atalaya.camel.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import io.atalaya.api.config.Settings;
import io.atalaya.api.config.Tls;
import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The settings of a server that the gateway calls: {@code url}, {@code username}, {@code password}, {@code header.NAME},
 * {@code timeoutSeconds} and those of {@link Tls}.
 *
 * @param headers sent with every request, the login among them
 */
public record HttpTarget(String url, Map<String, String> headers, Tls tls, Duration timeout) {
    /** Where a GET's URL takes the message. */
    public static final String PLACEHOLDER = "{message}";

    private static final String HEADER = "header.";

    public HttpTarget {
        headers = Map.copyOf(headers);
    }

    /** Returns nothing if there is no {@code url}. */
    public static Optional<HttpTarget> read(Settings settings) {
        Map<String, String> headers = new HashMap<>();
        String password = settings.text("password", "");
        settings.optional("username")
                .ifPresent(name -> headers.put(
                        "Authorization",
                        "Basic " + Base64.getEncoder().encodeToString((name + ":" + password).getBytes(UTF_8))));
        for (String key : settings.keysLike(Pattern.quote(HEADER) + ".*")) {
            settings.optional(key).ifPresent(value -> headers.put(headerName(key, value), value));
        }
        HttpTarget target = new HttpTarget(
                settings.text("url", ""), headers, Tls.ofClient(settings), settings.seconds("timeoutSeconds", 30));
        return target.url.isEmpty() ? Optional.empty() : Optional.of(target.checked());
    }

    /** The refusal does not repeat the value, which may be a token. */
    private static String headerName(String key, String value) {
        String name = key.substring(HEADER.length());
        try {
            HttpRequest.newBuilder().header(name, value);
            return name;
        } catch (IllegalArgumentException e) {
            throw new RefusedException(
                    key + " is not a header that can be set, or its value has a character that a header cannot.");
        }
    }

    /** The refusal does not repeat the URL, which may hold a token. */
    private HttpTarget checked() {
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

    /** Says why a request failed, in words that leave the URL out. */
    public static String describe(Exception failure) {
        return Failures.describe(failure).replaceAll("https?://\\S+", "its URL");
    }

    /** Gives the scheme and the host alone. */
    @Override
    public String toString() {
        return uri().getScheme() + "://" + uri().getRawAuthority();
    }
}
