package io.atalaya.route.iridium.directip;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.config.Loopback;
import io.atalaya.api.config.RecordedTest;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DirectIpKindTest {
    @Test
    void itConnectsFromTheLinksAddressAndSendsNothing() throws IOException {
        try (ServerSocket iridium = Loopback.silent()) {
            assertThat(RecordedTest.of(
                            new DirectIpKind(),
                            Map.of("host", "127.0.0.2", "mtHost", "127.0.0.1", "mtPort", iridium.getLocalPort())))
                    .containsExactly(
                            "address: Iridium must deliver to 127.0.0.2:10800, which only a real message tries.",
                            "connect: Connected to 127.0.0.1:" + iridium.getLocalPort() + " from 127.0.0.2.");
            try (Socket call = iridium.accept()) {
                assertThat(call.getInputStream()).isEmpty();
            }
        }
    }

    @Test
    void aGatewayThatIsMissingOrClosedIsNamed() throws IOException {
        int port = Loopback.closedPort();

        assertThat(RecordedTest.of(new DirectIpKind(), Map.of()))
                .singleElement()
                .asString()
                .endsWith("There is no mtHost to connect to.");
        assertThat(RecordedTest.of(new DirectIpKind(), Map.of("mtHost", "127.0.0.1", "mtPort", port)))
                .last()
                .isEqualTo("connect failed: Cannot reach 127.0.0.1:" + port
                        + " from 127.0.0.1. The connection was refused.");
    }
}
