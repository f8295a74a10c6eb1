package io.atalaya.route.ais;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.config.Loopback;
import io.atalaya.api.config.RecordedTest;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AisKindTest {
    @Test
    void aServerGetsNoSecondLogin() throws IOException {
        try (ServerSocket server = Loopback.silent()) {
            assertThat(RecordedTest.of(
                            new AisKind(),
                            Map.of("device", "tcp://127.0.0.1:" + server.getLocalPort(), "username", "csp")))
                    .singleElement()
                    .asString()
                    .startsWith("connect: Connected");
            try (Socket call = server.accept()) {
                assertThat(call.getInputStream()).isEmpty();
            }
        }
    }

    @Test
    void aPortIsLookedAtAndUdpHasNoPeer(@TempDir Path folder) {
        assertThat(RecordedTest.of(new AisKind(), Map.of("device", folder)))
                .containsExactly("device failed: " + folder + " is not a device.");
        assertThat(RecordedTest.of(new AisKind(), Map.of("device", "udp://127.0.0.1:10110")))
                .isEmpty();
    }
}
