package io.atalaya.route.naf.intake;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.atalaya.api.Bytes;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Ingest;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.carrier.Refusal;
import io.atalaya.api.health.Tally;
import io.atalaya.camel.runtime.Callers;
import io.atalaya.camel.runtime.HttpCall;
import io.atalaya.camel.runtime.StoreFrame;
import java.net.URLDecoder;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;

/** From another centre to the store: who it is, the frame, and a RET once that is on disk. */
final class IntakeRoute extends RouteBuilder {
    private static final int MAX_MESSAGE = 8192;
    private static final String SENDER = "sender";
    private static final String MESSAGE = "message";
    private static final Pattern IN_QUERY = Pattern.compile("[?&]message=([^&]*)");
    private static final Pattern IN_URL =
            Pattern.compile("(?is)//SR//.*//ER//|(?:%2F){2}SR(?:%2F){2}(?:.*(?:%2F){2}ER(?:%2F){2}|[^?&]*)");

    private final IntakeSettings settings;
    private final Ingest ingest;
    private final Clock clock;
    private final Tally tally;

    IntakeRoute(IntakeSettings settings, Ingest ingest, Clock clock, Tally tally) {
        this.settings = settings;
        this.ingest = ingest;
        this.clock = clock;
        this.tally = tally;
    }

    @Override
    public void configure() {
        onException(IllegalArgumentException.class)
                .handled(true)
                .setBody(exchange ->
                        text(400, "Send the message as a POST's body, or URL-encoded as ?message= or in the path."));
        onException(Exception.class).handled(true).setBody(exchange -> text(503, "Not stored; send it again later."));

        from(settings.door().endpoint(getContext(), MAX_MESSAGE, settings.callers(), tally))
                .routeId("naf-intake")
                .setProperty(MESSAGE)
                .exchange(exchange -> messageIn(HttpCall.of(exchange)))
                .setProperty(SENDER)
                .exchange(exchange -> authenticate(exchange).orElse(null))
                .choice()
                .when(exchangeProperty(SENDER).isNull())
                .process(exchange -> tally.count("logins-refused"))
                .setBody(exchange ->
                        HttpCall.response(401, Map.of("WWW-Authenticate", "Basic realm=\"NAF\""), new byte[0]))
                .otherwise()
                .setBody(this::frame)
                .process(new StoreFrame(ingest, tally, true))
                .setBody(this::answer);
    }

    /** Returns the message with a character to each byte, or an empty text. */
    static String messageIn(HttpCall call) {
        Matcher query = IN_QUERY.matcher(call.uri());
        Matcher url = IN_URL.matcher(call.uri());
        if (call.body().length() > 0 && !call.method().equals("GET")) {
            return new String(call.body().toArray(), ISO_8859_1);
        }
        // Several are kept together and refused, as in a body. An ACK of the first would lose the rest.
        String encoded = query.results()
                .map(found -> found.group(1))
                .distinct()
                .reduce((first, next) -> first + "%0A" + next)
                .orElseGet(() -> url.find() ? url.group() : null);
        // A percent sign that escapes nothing is part of a name.
        return encoded == null
                ? new String(call.body().toArray(), ISO_8859_1)
                : URLDecoder.decode(encoded.replaceAll("%(?!\\p{XDigit}{2})", "%25"), ISO_8859_1);
    }

    private Optional<Centre> authenticate(Exchange exchange) {
        return settings.authenticate(
                Callers.of(exchange),
                HttpCall.of(exchange).headers().getOrDefault("authorization", ""),
                Ret.field(message(exchange), "FR").orElse(""));
    }

    private Frame frame(Exchange exchange) {
        if (message(exchange).isEmpty()) {
            throw new IllegalArgumentException("No message");
        }
        return new Frame(
                NafCodec.CARRIER,
                NafLink.NAME,
                Source.FOREIGN,
                sender(exchange).name(),
                clock.instant(),
                Bytes.of(message(exchange).getBytes(ISO_8859_1)),
                Map.of(Frame.FLAGS, String.join(",", sender(exchange).flags())));
    }

    /** Builds the RET. A frame that only waits for a bundle to start gets an ACK, and an incoming RET gets an empty reply. */
    private Object answer(Exchange exchange) {
        Refusal refusal =
                requireNonNull(exchange.getMessage().getBody(Receipt.class)).refusal();
        RetError fault = refusal == null || refusal.reason() == Reason.NO_CODEC ? null : RetError.of(refusal);
        boolean isRet = Ret.field(message(exchange), "TM").equals(Optional.of("RET"));
        return text(
                fault == null ? 200 : sender(exchange).refusalStatus(),
                isRet ? "" : Ret.write(message(exchange), fault, settings.party(), clock.instant()));
    }

    private static String message(Exchange exchange) {
        return requireNonNull(exchange.getProperty(MESSAGE, String.class));
    }

    private static Centre sender(Exchange exchange) {
        return requireNonNull(exchange.getProperty(SENDER, Centre.class));
    }

    private static Object text(int status, String text) {
        return HttpCall.response(
                status, Map.of("Content-Type", "text/plain; charset=ISO-8859-1"), text.getBytes(ISO_8859_1));
    }
}
