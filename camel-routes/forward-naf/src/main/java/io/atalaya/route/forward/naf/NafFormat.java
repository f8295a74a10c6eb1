package io.atalaya.route.forward.naf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.atalaya.api.RefusedException;
import io.atalaya.api.config.Settings;
import io.atalaya.api.forward.Forwarded;
import io.atalaya.forwarding.Format;
import io.atalaya.forwarding.Http;
import io.atalaya.forwarding.RecipientClient;
import java.net.URLEncoder;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** NAF over HTTP, by GET with the message in the URL or by POST. */
record NafFormat(Http http, boolean byGet) implements Format {
    private static final Map<String, String> ERRORS = Map.of(
            "101",
            "unreadable",
            "102",
            "bad value",
            "104",
            "field missing",
            "106",
            "sender not authorised",
            "151",
            "time in the future",
            "155",
            "repeat");

    static NafFormat read(Settings settings) {
        Http http = Http.read(settings);
        if (http == null) {
            throw new RefusedException("url is not set.");
        }
        boolean hasPlaceholder = http.url().contains(Http.PLACEHOLDER);
        String method = settings.text("method", hasPlaceholder ? "GET" : "POST").toUpperCase(Locale.ROOT);
        if (!method.equals(hasPlaceholder ? "GET" : "POST")) {
            throw new RefusedException("method is GET with " + Http.PLACEHOLDER + " in the url, or POST without it.");
        }
        return new NafFormat(http, hasPlaceholder);
    }

    @Override
    public String write(Content content) {
        return NafText.of(content);
    }

    @Override
    public Transport transport() {
        RecipientClient client = new RecipientClient(http);
        return (message, body) -> delivery(
                message,
                byGet
                        ? client.get(urlWith(body))
                        : client.post("text/plain; charset=ISO-8859-1", body.getBytes(ISO_8859_1)));
    }

    private String urlWith(String message) {
        return http.url()
                .replace(
                        Http.PLACEHOLDER, URLEncoder.encode(message, ISO_8859_1).replace("+", "%20"));
    }

    /** A RET in the reply outweighs the HTTP status. */
    private static Delivery delivery(Forwarded message, RecipientClient.Reply reply) {
        Optional<String> status = field(reply.body(), "RS", "ACK|NAK");
        if (status.isEmpty()) {
            return reply.delivery();
        }
        if (field(reply.body(), "RN", "\\d{1,9}")
                .filter(number -> !Integer.valueOf(number).equals(message.number()))
                .isPresent()) {
            return new Delivery(Forwarded.State.WAITING, "The recipient's RET was for another record number.");
        }
        String error = field(reply.body(), "RE", "\\d{3}")
                .map(number ->
                        ", error " + number + (ERRORS.containsKey(number) ? " (" + ERRORS.get(number) + ")" : ""))
                .orElse("");
        // "Repeat" on a retry means that the first try arrived and only its answer was lost.
        boolean held =
                message.attempts() > 0 && field(reply.body(), "RE", "155").isPresent();
        return new Delivery(
                status.get().equals("ACK") || held ? Forwarded.State.SENT : Forwarded.State.PARKED,
                "The recipient answered " + status.get() + error + ".");
    }

    private static Optional<String> field(String ret, String code, String value) {
        return Pattern.compile("//" + code + "/(" + value + ")//")
                .matcher(ret)
                .results()
                .findFirst()
                .map(match -> match.group(1));
    }

    @Override
    public String destination() {
        return http.toString();
    }
}
