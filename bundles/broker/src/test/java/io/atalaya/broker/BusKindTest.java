package io.atalaya.broker;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.config.Loopback;
import io.atalaya.api.config.RecordedTest;
import io.atalaya.api.config.Settings;
import io.atalaya.api.config.StateFolder;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BusKindTest {
    @Test
    void anExternalBrokerIsLoggedInTo(@TempDir Path folder) throws Exception {
        int port = Loopback.closedPort();
        Map<String, ?> right = Map.of("url", "(tcp://127.0.0.1:" + port + ")?ha=false", "password", "right");
        assertThat(RecordedTest.of(new BusKind(), right))
                .containsExactly("connect failed: Cannot reach 127.0.0.1:" + port + ". The connection was refused.");

        StateFolder state = new StateFolder(folder);
        try (Broker unused = EmbeddedBroker.start(
                Settings.read(Map.of("port", port, "password", "right"), BusSettings::read),
                state,
                new AccountFile(state))) {
            assertThat(RecordedTest.of(new BusKind(), right)).last().asString().startsWith("login: Logged in as vms.");
            assertThat(RecordedTest.of(new BusKind(), Map.of("url", "tcp://127.0.0.1:" + port, "password", "wrong")))
                    .last()
                    .isEqualTo("login failed: It refused the login of vms.");
        }
    }

    @Test
    void theEmbeddedOneHasNoPeer() {
        assertThat(RecordedTest.of(new BusKind(), Map.of())).isEmpty();
    }
}
