package io.atalaya.route.serial.link;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Source;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Codec;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.serial.Framing;
import io.atalaya.camel.runtime.StoreFrame;
import io.atalaya.route.serial.link.port.SerialComponent;
import java.io.IOException;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;

/** One exchange is one download: write, read and store what came, until the protocol ends. */
final class DownloadRoute extends RouteBuilder {
    static final String START = "direct:download";
    static final String DOWNLOAD = "download";

    private static final String FRAME = "frame";

    private final String link;
    private final SerialSettings settings;
    private final StoreFrame store;
    private final Clock clock;

    /** The exchange's property {@link #DOWNLOAD}. */
    record Download(
            Terminal terminal,
            Codec codec,
            TerminalSettings settings,
            DownloadProtocol protocol,
            DownloadedRecords downloaded) {}

    DownloadRoute(String link, SerialSettings settings, StoreFrame store, Clock clock) {
        this.link = link;
        this.settings = settings;
        this.store = store;
        this.clock = clock;
    }

    @Override
    public void configure() {
        getContext().addComponent("serial", new SerialComponent());
        errorHandler(noErrorHandler());

        from(START)
                .routeId(link + "-download")
                .doTry()
                .to("direct:converse")
                .setBody(exchange -> protocol(exchange).breakOff("Stopped."))
                .doCatch(IOException.class)
                .setBody(exchange -> protocol(exchange)
                        .breakOff("The line went dead: the cable was pulled, or the device server hung up."))
                .end()
                .to("direct:store");

        from("direct:converse")
                .routeId(link + "-converse")
                .loopDoWhile(exchange -> protocol(exchange).goesOn())
                .setBody(exchange -> protocol(exchange).takeOutgoing())
                .to("serial:" + settings.device() + "?baud=" + settings.baud())
                .setBody(exchange -> protocol(exchange)
                        .hear(requireNonNull(exchange.getMessage().getBody(byte[].class))))
                .to("direct:store");

        from("direct:store")
                .routeId(link + "-store")
                .split(body())
                .stopOnException()
                .setBody(this::frame)
                .setProperty(FRAME, body())
                .process(store.waiting())
                .process(DownloadRoute::tally);
    }

    private Frame frame(Exchange exchange) {
        Framing.Arrival arrival = requireNonNull(exchange.getMessage().getBody(Framing.Arrival.class));
        Terminal terminal = download(exchange).terminal();
        Map<String, String> context =
                new HashMap<>(Map.of(Frame.TERMINAL, terminal.serial().digits()));
        if (arrival instanceof Framing.Packet packet) {
            context.put(Frame.CONTENT, Words.of(packet.type()));
            context.put(Frame.BODY, packet.body().hex());
        }
        return new Frame(
                terminal.carrier(), link, Source.SERIAL, settings.device(), clock.instant(), arrival.wire(), context);
    }

    private static void tally(Exchange exchange) {
        Download download = download(exchange);
        Frame frame = requireNonNull(exchange.getProperty(FRAME, Frame.class));
        Receipt receipt = requireNonNull(exchange.getMessage().getBody(Receipt.class));
        download.downloaded()
                .add(frame, receipt, () -> download.codec().decode(frame, download.settings()))
                .ifPresent(why -> protocol(exchange).stop(new RefusedException(why)));
    }

    private static DownloadProtocol protocol(Exchange exchange) {
        return download(exchange).protocol();
    }

    private static Download download(Exchange exchange) {
        return requireNonNull(exchange.getProperty(DOWNLOAD, Download.class));
    }
}
