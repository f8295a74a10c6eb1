package ${package};

import io.atalaya.api.Bytes;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Ingest;
import io.atalaya.api.config.Addresses;
import io.atalaya.api.health.Tally;
import io.atalaya.camel.runtime.Doorman;
import io.atalaya.camel.runtime.StoreFrame;
import io.netty.channel.Channel;
import io.netty.handler.codec.bytes.ByteArrayEncoder;
import io.netty.handler.timeout.ReadTimeoutHandler;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.netty.NettyConstants;
import org.apache.camel.component.netty.NettyConsumer;
import org.apache.camel.component.netty.NettyEndpoint;
import org.apache.camel.component.netty.ServerInitializerFactory;
import org.apache.camel.component.netty.handlers.ServerChannelHandler;

/** Takes packets over TCP, and confirms each once it is on disk. It knows nothing of what they say. */
final class PacketRoute extends RouteBuilder {
    private static final Bytes CONFIRMATION = Bytes.fromHex("06");

    private final String name;
    private final LinkSettings settings;
    private final Doorman doorman;
    private final Ingest ingest;
    private final Clock clock;
    private final Tally tally;

    PacketRoute(String name, LinkSettings settings, Doorman doorman, Ingest ingest, Clock clock, Tally tally) {
        this.name = name;
        this.settings = settings;
        this.doorman = doorman;
        this.ingest = ingest;
        this.clock = clock;
        this.tally = tally;
    }

    @Override
    public void configure() {
        // With no reply the connection is closed, and the carrier sends the packet again.
        onException(Exception.class).handled(true).setBody(exchange -> null);

        from(listener())
                .routeId(name)
                .setBody(this::frame)
                .process(new StoreFrame(ingest, tally, true))
                .setBody(exchange -> CONFIRMATION.toArray());
    }

    private Frame frame(Exchange exchange) {
        InetSocketAddress peer =
                exchange.getMessage().getHeader(NettyConstants.NETTY_REMOTE_ADDRESS, InetSocketAddress.class);
        return new Frame(
                PacketCodec.CARRIER,
                name,
                Source.LIVE,
                Addresses.canonical(peer.getAddress()),
                clock.instant(),
                exchange.getMessage().getBody(Bytes.class),
                Map.of());
    }

    private NettyEndpoint listener() {
        NettyEndpoint endpoint =
                getContext().getEndpoint("netty:tcp://" + settings.authority() + "?workerCount=1", NettyEndpoint.class);
        endpoint.getConfiguration().setChannelGroup(doorman.channels());
        endpoint.getConfiguration().setServerInitializerFactory(pipelineTo(null));
        return endpoint;
    }

    /** Camel asks the first factory, which has no consumer, for the one that then builds each connection's pipeline. */
    private ServerInitializerFactory pipelineTo(NettyConsumer consumer) {
        return new ServerInitializerFactory() {
            @Override
            public ServerInitializerFactory createPipelineFactory(NettyConsumer started) {
                return pipelineTo(started);
            }

            @Override
            protected void initChannel(Channel channel) {
                if (doorman.admit(channel)) {
                    channel.pipeline()
                            .addLast(new ReadTimeoutHandler((int) settings.idle().toSeconds()))
                            .addLast(new PacketFramer(() -> doorman.proven(channel)))
                            .addLast(new ByteArrayEncoder())
                            .addLast(new ServerChannelHandler(consumer));
                }
            }
        };
    }
}
