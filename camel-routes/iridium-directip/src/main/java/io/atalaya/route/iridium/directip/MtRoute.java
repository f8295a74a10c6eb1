package io.atalaya.route.iridium.directip;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.command.CommandLink.Outcome;
import io.atalaya.api.config.Addresses;
import io.atalaya.api.language.Sentence;
import io.atalaya.camel.runtime.SocketFailures;
import java.net.ConnectException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.HexFormat;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;

/** From the centre to Iridium: an {@link MtMessage} goes in, and the outcome comes out. */
final class MtRoute extends RouteBuilder {
    static final String START = "direct:mt";

    /** The header with the local address to send from. */
    static final String FROM = "from";

    private static final String MESSAGE = "message";

    private final String link;
    private final String gateway;
    private final Duration timeout;

    MtRoute(String link, String gateway, Duration timeout) {
        this.link = link;
        this.gateway = gateway;
        this.timeout = timeout;
    }

    @Override
    public void configure() {
        onException(ConnectException.class)
                .handled(true)
                .setBody(exchange -> new Outcome(
                        Outcome.Kind.RETRY,
                        Sentence.keyed("command.unreachable")
                                .with("carrier", MtMessage.CARRIER_NAME)
                                .with("address", gateway)
                                .with(
                                        "cause",
                                        SocketFailures.phrase(requireNonNull(
                                                exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class))))));
        onException(Exception.class)
                .handled(true)
                .setBody(exchange -> new Outcome(
                        Outcome.Kind.UNKNOWN,
                        Sentence.keyed("command.unconfirmed").with("carrier", MtMessage.CARRIER_NAME)));

        from(START)
                .routeId(link + "-mt")
                .setProperty(MESSAGE, body())
                .setBody()
                .body(MtMessage.class, MtMessage::toBytes)
                .setHeader("pipeline")
                .exchange(this::pipelineName)
                .toD(
                        "netty:tcp://" + gateway
                                + "?clientInitializerFactory=#${header.pipeline}&producerPoolEnabled=false&disconnect=true&workerCount=1")
                .setBody(exchange -> requireNonNull(exchange.getProperty(MESSAGE, MtMessage.class))
                        .outcomeOf(requireNonNull(exchange.getMessage().getBody(byte[].class))));
    }

    /** Camel Netty cannot choose a local address, so each has a pipeline of its own that does. */
    private String pipelineName(Exchange exchange) {
        InetAddress local =
                Addresses.parse(FROM, requireNonNull(exchange.getMessage().getHeader(FROM, String.class)));
        String name = "from" + HexFormat.of().formatHex(local.getAddress());
        getContext().getRegistry().bind(name, new MtPipeline(local, timeout, null));
        return name;
    }
}
