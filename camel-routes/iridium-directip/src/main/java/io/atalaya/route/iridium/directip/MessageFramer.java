package io.atalaya.route.iridium.directip;

import io.atalaya.api.Bytes;
import io.atalaya.camel.runtime.Doorman;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Cuts a connection's one message out of its reads, by the length in its first three bytes. Drops no byte it has read. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing depends on when a connection is gone.
final class MessageFramer extends ByteToMessageDecoder {
    private static final int PREFIX = 3;

    /** The most that a 16-bit length can announce. */
    static final int MAX_BYTES = PREFIX + 0xFFFF;

    private final Duration timeout;
    private final Runnable onWhole;
    private final Runnable onSilence;
    private boolean handedIn;

    MessageFramer(Duration timeout, Runnable onWhole, Runnable onSilence) {
        this.timeout = timeout;
        this.onWhole = onWhole;
        this.onSilence = onSilence;
    }

    @Override
    public void handlerAdded(ChannelHandlerContext context) {
        // One deadline for the whole message, so that dribbling bytes cannot keep a connection open.
        Future<?> deadline =
                context.executor().schedule(() -> giveUp(context), timeout.toMillis(), TimeUnit.MILLISECONDS);
        context.channel().closeFuture().addListener(closed -> deadline.cancel(false));
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        if (handedIn) {
            context.channel().config().setAutoRead(in.readableBytes() < MAX_BYTES);
        } else if (in.readableBytes() >= PREFIX) {
            int length = PREFIX + in.getUnsignedShort(in.readerIndex() + 1);
            if (in.readableBytes() >= length) {
                handedIn = true;
                onWhole.run();
                // With whatever has come after it, which shows that its length was wrong.
                out.add(take(in, in.readableBytes(), true));
            }
        }
    }

    /** Runs when the peer has sent its last byte, and again when the connection closes. */
    @Override
    protected void decodeLast(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        if (!in.isReadable()) {
            if (!handedIn) {
                context.close();
            }
        } else if (!handedIn || !context.channel().isActive()) {
            // Bytes that come after the message was handed in wait for the close: the route's reply to them would cut
            // off its confirmation.
            handedIn = true;
            out.add(take(in, in.readableBytes(), false));
        }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) throws Exception {
        if (event instanceof Doorman.Order) {
            giveUp(context);
        } else {
            super.userEventTriggered(context, event);
        }
    }

    /** A connection whose message is being stored is left to the route, which closes it. */
    private void giveUp(ChannelHandlerContext context) {
        if (handedIn) {
            return;
        }
        ByteBuf partial = internalBuffer();
        if (partial.isReadable()) {
            handedIn = true;
            context.fireChannelRead(take(partial, partial.readableBytes(), false));
        } else {
            onSilence.run();
            context.close();
        }
    }

    private static ReceivedBytes take(ByteBuf in, int length, boolean whole) {
        byte[] bytes = new byte[length];
        in.readBytes(bytes);
        return new ReceivedBytes(Bytes.of(bytes), whole);
    }
}
