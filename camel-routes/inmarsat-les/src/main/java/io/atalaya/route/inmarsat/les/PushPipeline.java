package io.atalaya.route.inmarsat.les;

import static java.util.Objects.requireNonNull;

import io.atalaya.camel.runtime.Doorman;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.camel.Exchange;
import org.apache.camel.component.netty.NettyConsumer;
import org.apache.camel.component.netty.ServerInitializerFactory;
import org.apache.camel.component.netty.handlers.ServerChannelHandler;
import org.apache.camel.support.SynchronizationAdapter;
import org.jspecify.annotations.Nullable;

/** Builds the pipeline of a station that calls us and streams its records. */
final class PushPipeline extends ServerInitializerFactory {
    private final Doorman doorman;
    private final Duration timeout;
    private final @Nullable NettyConsumer route;

    PushPipeline(Doorman doorman, Duration timeout, @Nullable NettyConsumer route) {
        this.doorman = doorman;
        this.timeout = timeout;
        this.route = route;
    }

    @Override
    public ServerInitializerFactory createPipelineFactory(NettyConsumer consumer) {
        return new PushPipeline(doorman, timeout, consumer);
    }

    @Override
    protected void initChannel(Channel channel) {
        if (doorman.admit(channel)) {
            channel.pipeline()
                    .addLast(new SegmentFramer(timeout, false), new BackpressureHandler(requireNonNull(route)));
        }
    }

    /** Stops reading while many segments wait for the store, so that a long backlog stays with the station. */
    private final class BackpressureHandler extends ServerChannelHandler {
        private static final int MAX_WAITING = 500;

        private final AtomicInteger waiting = new AtomicInteger();

        BackpressureHandler(NettyConsumer route) {
            super(route);
        }

        @Override
        protected void beforeProcess(Exchange exchange, ChannelHandlerContext context, Object segment) {
            Channel channel = context.channel();
            if (((StreamSegment) segment).kind() == StreamSegment.Kind.RECORD) {
                doorman.proven(channel);
            }
            channel.config().setAutoRead(waiting.incrementAndGet() < MAX_WAITING);
            exchange.getExchangeExtension().addOnCompletion(new SynchronizationAdapter() {
                @Override
                public void onDone(Exchange done) {
                    if (waiting.decrementAndGet() < MAX_WAITING / 2) {
                        channel.config().setAutoRead(true);
                    }
                }
            });
        }
    }
}
