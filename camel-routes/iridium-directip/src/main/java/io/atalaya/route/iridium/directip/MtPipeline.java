package io.atalaya.route.iridium.directip;

import static java.util.Objects.requireNonNull;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import io.netty.handler.codec.bytes.ByteArrayDecoder;
import io.netty.handler.codec.bytes.ByteArrayEncoder;
import io.netty.handler.timeout.ReadTimeoutHandler;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.apache.camel.component.netty.ClientInitializerFactory;
import org.apache.camel.component.netty.NettyProducer;
import org.apache.camel.component.netty.handlers.ClientChannelHandler;
import org.jspecify.annotations.Nullable;

/** Builds the pipeline of a connection to Iridium, which leaves from one chosen local address. */
final class MtPipeline extends ClientInitializerFactory {
    private final InetAddress local;
    private final Duration timeout;
    private final @Nullable NettyProducer route;

    MtPipeline(InetAddress local, Duration timeout, @Nullable NettyProducer route) {
        this.local = local;
        this.timeout = timeout;
        this.route = route;
    }

    @Override
    public ClientInitializerFactory createPipelineFactory(NettyProducer producer) {
        return new MtPipeline(local, timeout, producer);
    }

    @Override
    protected void initChannel(Channel channel) {
        channel.pipeline()
                .addLast(new ChannelOutboundHandlerAdapter() {
                    @Override
                    public void connect(
                            ChannelHandlerContext context,
                            SocketAddress remote,
                            @Nullable SocketAddress any,
                            ChannelPromise promise)
                            throws Exception {
                        super.connect(context, remote, new InetSocketAddress(local, 0), promise);
                    }
                })
                .addLast(new LengthFieldBasedFrameDecoder(MessageFramer.MAX_BYTES, 1, 2))
                // After the framing, so that only a whole reply puts off the timeout.
                .addLast("timeout", new ReadTimeoutHandler(timeout.toMillis(), TimeUnit.MILLISECONDS))
                .addLast(new ByteArrayDecoder(), new ByteArrayEncoder())
                .addLast("handler", new ClientChannelHandler(requireNonNull(route)));
    }
}
