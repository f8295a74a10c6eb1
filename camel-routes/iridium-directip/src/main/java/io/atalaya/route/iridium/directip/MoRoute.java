package io.atalaya.route.iridium.directip;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Bytes;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Ingest;
import io.atalaya.api.config.Addresses;
import io.atalaya.api.health.RepeatedError;
import io.atalaya.api.health.Tally;
import io.atalaya.camel.runtime.Doorman;
import io.atalaya.camel.runtime.StoreFrame;
import io.netty.channel.EventLoopGroup;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.camel.Exchange;
import org.apache.camel.LoggingLevel;
import org.apache.camel.Message;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.netty.NettyConfiguration;
import org.apache.camel.component.netty.NettyConstants;
import org.apache.camel.component.netty.NettyEndpoint;
import org.apache.camel.component.netty.NettyWorkerPoolBuilder;
import org.apache.camel.support.service.ServiceSupport;

/** From Iridium to the store: each message is confirmed once it is on disk, whether accepted or quarantined. */
final class MoRoute extends RouteBuilder {
    private static final Bytes CONFIRMATION = Bytes.fromHex("01 0004 05 0001 01");
    private static final String CONFIRM = "confirm";

    private final String link;
    private final LinkSettings settings;
    private final Doorman doorman;
    private final Ingest ingest;
    private final Clock clock;
    private final Tally tally;

    MoRoute(String link, LinkSettings settings, Doorman doorman, Ingest ingest, Clock clock, Tally tally) {
        this.link = link;
        this.settings = settings;
        this.doorman = doorman;
        this.ingest = ingest;
        this.clock = clock;
        this.tally = tally;
    }

    @Override
    public void configure() throws Exception {
        RepeatedError notStored = new RepeatedError(MoRoute.class);
        // With no reply the connection is closed unconfirmed, and Iridium delivers again.
        onException(Throwable.class)
                .handled(true)
                .process(exchange -> notStored.failed(
                        "A message was not stored, and is left to Iridium",
                        requireNonNull(exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Throwable.class))))
                .setBody(exchange -> null);

        from(listener())
                .routeId(link + "-mo")
                // A message cut short is kept as evidence, but confirming it would lose the whole one.
                .setProperty(CONFIRM)
                .body(ReceivedBytes.class, received -> received.whole() && settings.confirm())
                .setBody(this::frame)
                .process(new StoreFrame(ingest, tally, settings.confirm()))
                .choice()
                .when(exchangeProperty(CONFIRM))
                .setBody(constant(CONFIRMATION.toArray()))
                .otherwise()
                .setBody(exchange -> null);
    }

    private Frame frame(Exchange exchange) {
        Message in = exchange.getMessage();
        InetSocketAddress peer =
                requireNonNull(in.getHeader(NettyConstants.NETTY_REMOTE_ADDRESS, InetSocketAddress.class));
        InetSocketAddress local =
                requireNonNull(in.getHeader(NettyConstants.NETTY_LOCAL_ADDRESS, InetSocketAddress.class));
        Map<String, String> context = Map.of(Frame.ADDRESS, settings.cspAddress(local.getAddress()));
        return new Frame(
                DirectIpLink.CARRIER,
                link,
                Source.LIVE,
                Addresses.canonical(peer.getAddress()),
                clock.instant(),
                requireNonNull(in.getBody(ReceivedBytes.class)).bytes(),
                context);
    }

    private EventLoopGroup eventLoop() throws Exception {
        EventLoopGroup loop = new NettyWorkerPoolBuilder()
                .withName("atalaya-" + link)
                .withPattern("#name#")
                .withWorkerCount(1)
                .build();
        getContext().addService(new ServiceSupport() {
            @Override
            protected void doStop() {
                loop.shutdownGracefully(0, 5, TimeUnit.SECONDS).awaitUninterruptibly();
            }
        });
        return loop;
    }

    private NettyEndpoint listener() throws Exception {
        NettyEndpoint endpoint = getContext().getEndpoint("netty:tcp://" + settings.authority(), NettyEndpoint.class);
        NettyConfiguration socket = endpoint.getConfiguration();
        socket.setServerInitializerFactory(new MoPipeline(settings, doorman, tally, null));
        socket.setChannelGroup(doorman.channels());
        // One thread accepts and reads: handing each connection to a second costs more than its one message does.
        EventLoopGroup loop = eventLoop();
        socket.setBossGroup(loop);
        socket.setWorkerGroup(loop);
        socket.setBacklog(1024);
        socket.setDisconnect(true);
        socket.setDisconnectOnNoReply(true);
        socket.setNoReplyLogLevel(LoggingLevel.DEBUG);
        socket.setServerExceptionCaughtLogLevel(LoggingLevel.DEBUG);
        return endpoint;
    }
}
