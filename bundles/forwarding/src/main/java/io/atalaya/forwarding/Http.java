package io.atalaya.forwarding;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.atalaya.api.Numbers;
import io.atalaya.api.RefusedException;
import io.atalaya.api.config.Settings;
import io.atalaya.api.config.Tls;
import java.net.URI;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A recipient's HTTP settings. HTTPS checks the certificate and the host's name, and redirects are not followed. */
public record Http(
        String url, Set<Integer> accepted, @Nullable String authorization, Tls tls, Duration timeout) {
    /** Where a GET's URL takes the message. */
    public static final String PLACEHOLDER = "{message}";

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

    /** Gives the scheme and the host alone. */
    @Override
    public String toString() {
        return uri().getScheme() + "://" + uri().getRawAuthority();
    }
}
