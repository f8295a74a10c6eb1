package io.atalaya.codec.iridium;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.atalaya.api.Bytes;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.elb.AnyFrame;
import io.atalaya.elb.Vector;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class IridiumCodecFuzz {
    private static final Bytes KEY = Bytes.fromHex("0123456789abcdef23456789abcdef01");

    static Stream<byte[]> seeds() {
        return Stream.concat(
                        new IridiumContractTest().samples().stream().map(Frame::bytes),
                        PayloadTest.sound().map(Vector::bytes))
                .map(Bytes::toArray);
    }

    @MethodSource("seeds")
    @FuzzTest
    void readsOrRefuses(byte[] input) {
        for (Map<String, String> settings :
                List.<Map<String, String>>of(Map.of(), Map.of("cipher", "cir"), Map.of("cipher", "header"))) {
            AnyFrame.isReadOrRefused(new IridiumCodec(), input, new TerminalSettings(settings, KEY));
        }
    }
}
