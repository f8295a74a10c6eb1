package io.atalaya.route.inmarsat.les;

import io.atalaya.camel.runtime.Doorman;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Runs a {@link RecordCutter} over a connection, and tells it of the pauses. Every byte read comes out in some piece. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing depends on when a connection is gone.
final class PieceFramer extends ChannelInboundHandlerAdapter {
    /** An acknowledging station pauses after every record, so this bounds a download to some 25 records a second. */
    private static final Duration BRIEF = Duration.ofMillis(40);

    private static final Duration LONG = Duration.ofMillis(750);

    private final RecordCutter cutter = new RecordCutter();
    private final Duration timeout;
    private boolean leaving;
    private final List<Future<?>> timers = new ArrayList<>();

    /** After {@code timeout}, a record that has only begun is handed on as it is. */
    PieceFramer(Duration timeout) {
        this.timeout = timeout;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        ByteBuf in = (ByteBuf) message;
        byte[] bytes = ByteBufUtil.getBytes(in);
        in.release();
        cancelTimers();
        cutter.feed(bytes).forEach(context::fireChannelRead);
        after(context, BRIEF, RecordCutter.Silence.BRIEF);
        after(context, LONG, RecordCutter.Silence.LONG);
        after(context, timeout, RecordCutter.Silence.FOR_GOOD);
    }

    private void after(ChannelHandlerContext context, Duration pause, RecordCutter.Silence silence) {
        timers.add(context.executor()
                .schedule(
                        () -> {
                            // While we are not reading, the silence is ours and not the station's.
                            if (context.channel().config().isAutoRead()) {
                                cutter.cut(silence).forEach(context::fireChannelRead);
                                if (leaving && silence == RecordCutter.Silence.LONG) {
                                    context.close();
                                }
                            } else {
                                timers.removeIf(Future::isDone);
                                after(context, pause, silence);
                            }
                        },
                        pause.toMillis(),
                        TimeUnit.MILLISECONDS));
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof Doorman.Order) {
            // A pushing station cannot know what we have read, so what is on its way is taken first.
            leaving = true;
            after(context, LONG, RecordCutter.Silence.LONG);
        } else {
            context.fireUserEventTriggered(event);
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        cancelTimers();
        cutter.cut(RecordCutter.Silence.FOR_GOOD).forEach(context::fireChannelRead);
        context.fireChannelInactive();
    }

    private void cancelTimers() {
        timers.forEach(timer -> timer.cancel(false));
        timers.clear();
    }
}
