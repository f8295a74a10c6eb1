package io.atalaya.codec.inmarsat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.atalaya.api.Bytes;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.elb.AnyFrame;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class InmarsatCodecFuzz {
    private static final Bytes KEY = Bytes.fromHex("0123456789abcdef23456789abcdef01");

    static Stream<byte[]> seeds() {
        return InmarsatCodecTest.records().map(record -> record.bytes().toArray());
    }

    @MethodSource("seeds")
    @FuzzTest
    void readsOrRefuses(byte[] input) {
        for (Map<String, String> settings :
                List.<Map<String, String>>of(Map.of(), Map.of("profile", "thrane"), Map.of("cipher", "header"))) {
            AnyFrame.isReadOrRefused(new InmarsatCodec(), input, new TerminalSettings(settings, KEY));
        }
    }
}
