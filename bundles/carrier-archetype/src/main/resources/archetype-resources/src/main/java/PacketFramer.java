package ${package};

import io.atalaya.api.Bytes;
import io.atalaya.camel.runtime.Doorman;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.util.List;

/** Cuts one connection's bytes into packets. Each begins with two bytes that count the rest. */
final class PacketFramer extends ByteToMessageDecoder {
    private static final int LENGTH_BYTES = 2;

    private final Runnable onPacket;

    PacketFramer(Runnable onPacket) {
        this.onPacket = onPacket;
    }

    /** TCP may split a packet anywhere, so this takes nothing until one is whole. */
    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> packets) {
        if (in.readableBytes() < LENGTH_BYTES) {
            return;
        }
        int length = LENGTH_BYTES + in.getUnsignedShort(in.readerIndex());
        if (in.readableBytes() >= length) {
            byte[] packet = new byte[length];
            in.readBytes(packet);
            packets.add(Bytes.of(packet));
            onPacket.run();
        }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) throws Exception {
        if (event == Doorman.Order.LEAVE) {
            context.close();
        }
        super.userEventTriggered(context, event);
    }
}
