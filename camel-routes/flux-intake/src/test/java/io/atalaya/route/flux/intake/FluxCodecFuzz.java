package io.atalaya.route.flux.intake;

import org.junit.jupiter.params.provider.MethodSource;
import java.util.stream.Stream;
import io.atalaya.elb.AnyFrame;
import io.atalaya.api.carrier.TerminalSettings;
import com.code_intelligence.jazzer.junit.FuzzTest;
import static java.nio.charset.StandardCharsets.UTF_8;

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
