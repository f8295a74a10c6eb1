package io.atalaya.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class SettingsFileFuzz {
    static Stream<byte[]> seeds() {
        return Stream.of("\uFEFF# Comisión\npassword = ab\\cd${x}\\u00f1\npeers = a, \\\n  b\nfolder = ${env:A:-b} # c")
                .map(text -> text.getBytes(UTF_8));
    }

    @MethodSource("seeds")
    @FuzzTest
    void givesValuesOrAFault(byte[] input) {
        SettingsFile file = SettingsFile.read(input, name -> null);
        assertThat(file.fault() == null || file.meant().isEmpty()).isTrue();
    }
}
