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

/** Runs a {@link RecordCutter} over a connection, and tells it of the pauses. Every byte read comes out in some segment. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing depends on when a connection is gone.
final class SegmentFramer extends ChannelInboundHandlerAdapter {
    private static final Duration BRIEF = Duration.ofMillis(40);
    private static final Duration BRIEFEST = Duration.ofMillis(1);
    /** A pause is this many times the longest gap between the reads of one record. */
    private static final int GAPS_TO_A_PAUSE = 40;

    private static final Duration LONG = Duration.ofMillis(750);

    private final RecordCutter cutter = new RecordCutter();
    private final Duration timeout;
    private final Duration shortestPause;
    private long lastReadNanos;
    private long longestGapNanos;
    private boolean leaving;
    private final List<Future<?>> timers = new ArrayList<>();

    /**
     * @param timeout after which a record that has only begun is handed on as it is
     * @param acknowledged whether the station waits after each record, so that the pause which ends one bounds the download's rate
     */
    SegmentFramer(Duration timeout, boolean acknowledged) {
        this.timeout = timeout;
        shortestPause = acknowledged ? BRIEFEST : BRIEF;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        ByteBuf in = (ByteBuf) message;
        byte[] bytes = ByteBufUtil.getBytes(in);
        in.release();
        cancelTimers();
        long now = context.executor().ticker().nanoTime();
        longestGapNanos = cutter.isInARecord() ? Math.max(longestGapNanos, now - lastReadNanos) : 0;
        lastReadNanos = now;
        cutter.feed(bytes).forEach(context::fireChannelRead);
        after(context, briefPause(), RecordCutter.Silence.BRIEF);
        after(context, LONG, RecordCutter.Silence.LONG);
        after(context, timeout, RecordCutter.Silence.FOR_GOOD);
    }

    /** Returns the pause that ends a record: longer if its bytes came slowly, as through a serial server, since more may follow. */
    private Duration briefPause() {
        return Duration.ofNanos(
                Math.min(BRIEF.toNanos(), Math.max(shortestPause.toNanos(), GAPS_TO_A_PAUSE * longestGapNanos)));
    }

    private void after(ChannelHandlerContext context, Duration pause, RecordCutter.Silence silence) {
        timers.add(context.executor()
                .schedule(
                        () -> {
                            // A pause counts only while we are reading; otherwise the timer starts again.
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
