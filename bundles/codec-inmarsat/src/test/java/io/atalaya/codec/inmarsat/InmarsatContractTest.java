package io.atalaya.codec.inmarsat;

import io.atalaya.api.carrier.Codec;
import io.atalaya.api.carrier.Frame;
import io.atalaya.contract.CodecContract;
import java.util.List;

class InmarsatContractTest extends CodecContract {
    @Override
    protected Codec codec() {
        return new InmarsatCodec();
    }

    @Override
    protected List<Frame> samples() {
        return InmarsatCodecTest.records()
                .map(vector -> InmarsatCodecTest.frame(vector.bytes()))
                .toList();
    }
}
