package io.atalaya.watch.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.watch.WiredWatch;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TamperTest extends WiredWatch {
    @ParameterizedTest
    @ValueSource(ints = {0x41, 0x42, 0x43})
    void itLastsUntilAReportThatWasTakenLater(int code) {
        hear(0x47, AT_SEA);
        assertThat(open()).isEmpty();

        hear(code, AT_SEA);
        hear(ROUTINE, AT_SEA);
        assertOpenUntilASoundReport("tamper alarm", AT_SEA);
    }
}
