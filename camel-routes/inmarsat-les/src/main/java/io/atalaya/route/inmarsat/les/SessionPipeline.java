package io.atalaya.route.inmarsat.les;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.carrier.Receipt;
import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import java.io.IOException;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.apache.camel.CamelContext;
import org.apache.camel.component.netty.ClientInitializerFactory;
import org.apache.camel.component.netty.NettyCamelState;
import org.apache.camel.component.netty.NettyProducer;
import org.jspecify.annotations.Nullable;

/** Builds the pipeline of a call to a station: a {@link SessionTask} goes in, runs in a session, and its result comes out. */
final class SessionPipeline extends ClientInitializerFactory {
    private final StationSettings station;
    private final Function<StreamSegment, Receipt> store;
    private final Executor sessions;
    private final @Nullable NettyProducer route;

    private SessionPipeline(
            StationSettings station,
            Function<StreamSegment, Receipt> store,
            Executor sessions,
            @Nullable NettyProducer route) {
        this.station = station;
        this.store = store;
        this.sessions = sessions;
        this.route = route;
    }

    /** Returns the URI of an endpoint that calls the station. */
    static String endpointIn(CamelContext context, StationSettings station, Function<StreamSegment, Receipt> store) {
        Executor sessions = context.getExecutorServiceManager().newSingleThreadExecutor(station, "dialogue");
        context.getRegistry().bind("dialogue", new SessionPipeline(station, store, sessions, null));
        return "netty:tcp://" + station
                + "?clientInitializerFactory=#dialogue&producerPoolEnabled=false&workerCount=1&connectTimeout="
                + station.timeout().toMillis();
    }

    @Override
    public ClientInitializerFactory createPipelineFactory(NettyProducer producer) {
        return new SessionPipeline(station, store, sessions, producer);
    }

    @Override
    protected void initChannel(Channel channel) {
        channel.pipeline()
                .addLast(
                        new SegmentFramer(station.timeout(), station.acknowledge()),
                        new SessionHandler(new StationConnection(channel, station.timeout()), requireNonNull(route)));
    }

    /** Answers the exchange itself: Camel's own handler would give up at the hang-up, before the last record is stored. */
    private final class SessionHandler extends ChannelDuplexHandler {
        private final StationConnection connection;
        private final NettyProducer producer;

        SessionHandler(StationConnection connection, NettyProducer producer) {
            this.connection = connection;
            this.producer = producer;
        }

        @Override
        public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) throws Exception {
            if (message instanceof SessionTask<?> task) {
                NettyCamelState state = producer.getCorrelationManager().getState(context, context.channel(), task);
                promise.setSuccess();
                sessions.execute(() -> {
                    state.getExchange().getMessage().setBody(run(task));
                    state.callbackDoneOnce(false);
                });
            } else {
                super.write(context, message, promise);
            }
        }

        private SessionTask.Result run(SessionTask<?> task) {
            StationSession session = new StationSession(connection, station, store);
            try {
                session.logIn();
                return new SessionTask.Result(task.run(session), null);
            } catch (IOException | RuntimeException e) {
                return new SessionTask.Result(null, e);
            } finally {
                session.end();
            }
        }

        @Override
        public void channelRead(ChannelHandlerContext context, Object segment) {
            connection.arrived((StreamSegment) segment);
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            connection.hungUp();
        }

        @Override
        @SuppressWarnings("FutureReturnValueIgnored") // The session sees it as a hang-up.
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            context.close();
        }
    }
}
