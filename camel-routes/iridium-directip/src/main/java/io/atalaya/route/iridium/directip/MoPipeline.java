package io.atalaya.route.iridium.directip;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.health.Tally;
import io.atalaya.camel.runtime.Doorman;
import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.handler.codec.bytes.ByteArrayEncoder;
import org.apache.camel.component.netty.NettyConsumer;
import org.apache.camel.component.netty.ServerInitializerFactory;
import org.apache.camel.component.netty.handlers.ServerChannelHandler;
import org.jspecify.annotations.Nullable;

/** Builds each incoming connection's pipeline: the check of the peer, framing, then the route. */
final class MoPipeline extends ServerInitializerFactory {
    private final LinkSettings settings;
    private final Doorman doorman;
    private final Tally tally;
    private final @Nullable NettyConsumer route;

    MoPipeline(LinkSettings settings, Doorman doorman, Tally tally, @Nullable NettyConsumer route) {
        this.settings = settings;
        this.doorman = doorman;
        this.tally = tally;
        this.route = route;
    }

    @Override
    public ServerInitializerFactory createPipelineFactory(NettyConsumer consumer) {
        return new MoPipeline(settings, doorman, tally, consumer);
    }

    @Override
    protected void initChannel(Channel channel) {
        if (!doorman.admit(channel)) {
            return;
        }
        // Netty remembers an address once asked, and the peer may be gone before the route asks.
        requireNonNull(channel.localAddress());
        // A peer that has finished writing still waits for its confirmation.
        channel.config().setOption(ChannelOption.ALLOW_HALF_CLOSURE, true);
        channel.pipeline()
                .addLast(new MessageFramer(
                        settings.timeout(), () -> doorman.proven(channel), () -> tally.count("silent")))
                .addLast(new ByteArrayEncoder())
                .addLast(new ServerChannelHandler(requireNonNull(route)));
    }
}
