package io.atalaya.route.flux.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.elb.AnyFrame;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class FluxCodecFuzz {

    static Stream<byte[]> seeds() {
        return Stream.of(FluxCodecTest.REQUEST, FluxCodecTest.RESPONSE).map(text -> text.getBytes(UTF_8));
    }

    @MethodSource("seeds")
    @FuzzTest
    void readsOrRefuses(byte[] input) {
        AnyFrame.isReadOrRefused(new FluxCodec(), input, TerminalSettings.NONE);
    }
}
