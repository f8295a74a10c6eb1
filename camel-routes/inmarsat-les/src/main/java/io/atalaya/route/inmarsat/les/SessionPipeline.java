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
import org.apache.camel.component.netty.ClientInitializerFactory;
import org.apache.camel.component.netty.NettyCamelState;
import org.apache.camel.component.netty.NettyProducer;
import org.jspecify.annotations.Nullable;

/** Builds the pipeline of a call to a station: a {@link SessionTask} goes in, its dialogue runs, and its ending comes out. */
final class SessionPipeline extends ClientInitializerFactory {
    private final StationSettings station;
    private final Function<Piece, Receipt> store;
    private final Executor dialogues;
    private final @Nullable NettyProducer route;

    SessionPipeline(
            StationSettings station,
            Function<Piece, Receipt> store,
            Executor dialogues,
            @Nullable NettyProducer route) {
        this.station = station;
        this.store = store;
        this.dialogues = dialogues;
        this.route = route;
    }

    @Override
    public ClientInitializerFactory createPipelineFactory(NettyProducer producer) {
        return new SessionPipeline(station, store, dialogues, producer);
    }

    @Override
    protected void initChannel(Channel channel) {
        channel.pipeline()
                .addLast(
                        new PieceFramer(station.timeout(), station.acknowledge()),
                        new Session(new Line(channel, station.timeout()), requireNonNull(route)));
    }

    /** Answers the exchange itself: Camel's own handler would give up at the hang-up, before the last record is stored. */
    private final class Session extends ChannelDuplexHandler {
        private final Line line;
        private final NettyProducer producer;

        Session(Line line, NettyProducer producer) {
            this.line = line;
            this.producer = producer;
        }

        @Override
        public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) throws Exception {
            if (message instanceof SessionTask<?> task) {
                NettyCamelState state = producer.getCorrelationManager().getState(context, context.channel(), task);
                promise.setSuccess();
                dialogues.execute(() -> {
                    state.getExchange().getMessage().setBody(run(task));
                    state.callbackDoneOnce(false);
                });
            } else {
                super.write(context, message, promise);
            }
        }

        private SessionTask.Ending run(SessionTask<?> task) {
            Dialogue dialogue = new Dialogue(line, station, store);
            try {
                dialogue.logIn();
                return new SessionTask.Ending(task.run(dialogue), null);
            } catch (IOException | RuntimeException e) {
                return new SessionTask.Ending(null, e);
            } finally {
                dialogue.end();
            }
        }

        @Override
        public void channelRead(ChannelHandlerContext context, Object piece) {
            line.arrived((Piece) piece);
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            line.hungUp();
        }

        @Override
        @SuppressWarnings("FutureReturnValueIgnored") // The dialogue learns of it as a hang-up.
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            context.close();
        }
    }
}
