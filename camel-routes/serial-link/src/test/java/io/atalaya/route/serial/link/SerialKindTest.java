package io.atalaya.route.serial.link;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.config.Loopback;
import io.atalaya.api.config.RecordedTest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SerialKindTest {
    @Test
    void aDeviceIsLookedAtAndADeviceServerCalled(@TempDir Path folder) throws IOException {
        assertThat(RecordedTest.of(new SerialKind(), Map.of("device", folder.resolve("tty"))))
                .singleElement()
                .asString()
                .startsWith("device failed: There is no device");
        assertThat(RecordedTest.of(new SerialKind(), Map.of("device", "tcp://127.0.0.1:" + Loopback.closedPort())))
                .singleElement()
                .asString()
                .startsWith("connect failed")
                .endsWith("refused.");
    }
}
