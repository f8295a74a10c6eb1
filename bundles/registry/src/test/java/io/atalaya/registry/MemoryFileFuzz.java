package io.atalaya.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.atalaya.api.carrier.TerminalSettings;
import io.atalaya.elb.AnyFrame;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class MemoryFileFuzz {
    static Stream<byte[]> seeds() {
        return Stream.of(
                        "time,lat,lon,speed,course\n2026-03-05T09:07:00Z,42.25,-8.755,9.4,271\n",
                        "Fecha;Hora;Latitud;Longitud\n05/03/26;9:07;42°15'N;8° 45' 18\" O\n")
                .map(text -> text.getBytes(UTF_8));
    }

    @MethodSource("seeds")
    @FuzzTest
    void readsOrRefuses(byte[] input) {
        AnyFrame.isReadOrRefused(new MemoryFileCodec(), input, TerminalSettings.NONE);
    }
}
