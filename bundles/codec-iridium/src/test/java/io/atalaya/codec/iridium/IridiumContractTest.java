package io.atalaya.codec.iridium;

import io.atalaya.api.Bytes;
import io.atalaya.api.carrier.Codec;
import io.atalaya.api.carrier.Frame;
import io.atalaya.contract.CodecContract;
import io.atalaya.elb.BitWriter;
import io.atalaya.elb.Vector;
import java.util.List;
import java.util.stream.Stream;

class IridiumContractTest extends CodecContract {
    @Override
    protected Codec codec() {
        return new IridiumCodec();
    }

    @Override
    protected List<Frame> samples() {
        Bytes header =
                Vector.named("directip-sequence", "mailbox-check").bytes().slice(3, 34);
        Stream<Bytes> messages =
                PayloadTest.sound().map(Vector::bytes).map(payload -> element(1, header.concat(element(2, payload))));
        return Stream.concat(messages, Stream.of(element(1, header)))
                .map(IridiumCodecTest::frame)
                .toList();
    }

    private static Bytes element(int id, Bytes content) {
        return new BitWriter().put(id, 8).put(content.length(), 16).put(content).toBytes();
    }
}
