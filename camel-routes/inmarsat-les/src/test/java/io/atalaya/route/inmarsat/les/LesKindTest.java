package io.atalaya.route.inmarsat.les;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import io.atalaya.api.config.Loopback;
import io.atalaya.api.config.RecordedTest;
import io.atalaya.simulator.inmarsat.Station;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LesKindTest {
    @Test
    void itLogsInOnceAndLeavesTheRecords(@TempDir Path folder) throws IOException {
        try (Station station = new Station(0, "csp", "right", Clock.systemUTC())) {
            station.file(12345, 1).add(Bytes.fromHex("01"));

            assertThat(test(station.port(), Map.of("folder", folder)))
                    .hasSize(3)
                    .endsWith(
                            "login: Logged in and out, with no download and no poll.",
                            "folder: " + folder + " can be written.");
            assertThat(test(station.port(), Map.of("password", "wrong")))
                    .last()
                    .isEqualTo("login failed: The station refused the login: Login incorrect.");
            assertThat(station.loginAttempts()).isEqualTo(2);
            assertThat(station.file(12345, 1)).hasSize(1);
            assertThat(station.polls()).isEmpty();
        }
    }

    @Test
    void aStationThatIsClosedOrSilentFailsAtItsStep() throws IOException {
        assertThat(test(Loopback.closedPort(), Map.of()))
                .singleElement()
                .asString()
                .startsWith("connect failed");
        try (ServerSocket silent = Loopback.silent()) {
            assertThat(test(silent.getLocalPort(), Map.of("timeoutSeconds", 1)))
                    .last()
                    .asString()
                    .startsWith("login failed")
                    .contains("name prompt");
        }
    }

    private static List<String> test(int port, Map<String, ?> more) {
        Map<String, Object> values = new HashMap<>(
                Map.of("host", "127.0.0.1", "port", port, "username", "csp", "password", "right", "dnids", 12345));
        values.putAll(more);
        return RecordedTest.of(new LesKind(), values);
    }
}
