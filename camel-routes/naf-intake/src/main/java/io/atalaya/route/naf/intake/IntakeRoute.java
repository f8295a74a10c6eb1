package io.atalaya.route.naf.intake;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.time.ZoneOffset.UTC;
import static java.util.Objects.requireNonNull;

import io.atalaya.api.Bytes;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Ingest;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.carrier.Refusal;
import io.atalaya.api.health.Tally;
import io.atalaya.camel.runtime.HttpCall;
import io.atalaya.camel.runtime.StoreFrame;
import java.net.URLDecoder;
import java.time.Clock;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;

/** From another centre to the store: who it is, the frame, and a RET once that is on disk. */
final class IntakeRoute extends RouteBuilder {
    private static final int MAX_MESSAGE = 8192;
    private static final String SENDER = "sender";
    private static final String FRAME = "frame";
    private static final Pattern IN_QUERY = Pattern.compile("[?&]message=([^&]*)");
    private static final DateTimeFormatter NOW =
            DateTimeFormatter.ofPattern("'DA/'uuuuMMdd'//TI/'HHmm", Locale.ROOT).withZone(UTC);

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
                        text(400, "Send the message as a POST's body, or URL-encoded as ?message= of a GET."));
        onException(Exception.class).handled(true).setBody(exchange -> text(503, "Not stored; send it again later."));

        from(settings.door().endpoint(getContext(), MAX_MESSAGE))
                .routeId("naf-intake")
                .setBody(HttpCall::of)
                .setProperty(SENDER)
                .body(
                        HttpCall.class,
                        call -> settings.authenticate(call.headers().getOrDefault("authorization", ""))
                                .orElse(null))
                .choice()
                .when(exchangeProperty(SENDER).isNull())
                .process(exchange -> tally.count("logins-refused"))
                .setBody(exchange ->
                        HttpCall.response(401, Map.of("WWW-Authenticate", "Basic realm=\"NAF\""), new byte[0]))
                .otherwise()
                .setBody(this::frame)
                .setProperty(FRAME, body())
                .process(new StoreFrame(ingest, tally, true))
                .setBody(exchange -> text(200, ret(exchange)));
    }

    private Frame frame(Exchange exchange) {
        HttpCall call = requireNonNull(exchange.getMessage().getBody(HttpCall.class));
        IntakeSettings.Centre sender = requireNonNull(exchange.getProperty(SENDER, IntakeSettings.Centre.class));
        Matcher query = IN_QUERY.matcher(call.uri());
        Bytes message = call.method().equals("GET") && query.find()
                ? Bytes.of(URLDecoder.decode(query.group(1), ISO_8859_1).getBytes(ISO_8859_1))
                : call.body();
        if (message.length() == 0) {
            throw new IllegalArgumentException("No message");
        }
        return new Frame(
                NafCodec.CARRIER,
                NafLink.NAME,
                Source.FOREIGN,
                sender.name(),
                clock.instant(),
                message,
                Map.of(Frame.FLAGS, String.join(",", sender.flags())));
    }

    /** A frame that only waits for a bundle is ours to deal with, and so is acknowledged. */
    private String ret(Exchange exchange) {
        Refusal refusal =
                requireNonNull(exchange.getMessage().getBody(Receipt.class)).refusal();
        String message = new String(
                requireNonNull(exchange.getProperty(FRAME, Frame.class)).bytes().toArray(), ISO_8859_1);
        String status = refusal == null || refusal.reason() == Reason.NO_CODEC
                ? "RS/ACK//"
                : "RS/NAK//RE/" + Fault.of(refusal).number + "//";
        return "//SR//" + echo(message, "FR", "AD") + "FR/" + settings.party() + "//TM/RET//"
                + echo(message, "RC", "RC") + status + echo(message, "RN", "RN") + NOW.format(clock.instant())
                + "//ER//";
    }

    private static String echo(String message, String code, String as) {
        Matcher field = Pattern.compile("//" + code + "/([A-Za-z0-9]{1,12})//").matcher(message);
        return field.find() ? as + "/" + field.group(1) + "//" : "";
    }

    private static Object text(int status, String text) {
        return HttpCall.response(
                status, Map.of("Content-Type", "text/plain; charset=ISO-8859-1"), text.getBytes(ISO_8859_1));
    }
}
