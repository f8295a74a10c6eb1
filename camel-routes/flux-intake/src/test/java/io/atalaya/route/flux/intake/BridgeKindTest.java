package io.atalaya.route.flux.intake;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.config.Loopback;
import io.atalaya.api.config.RecordedTest;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BridgeKindTest {
    @Test
    void itTriesWhereResponsesGoIfThatIsSet() throws IOException {
        assertThat(RecordedTest.of(new BridgeKind(), Map.of())).isEmpty();
        try (Loopback.Web bridge = Loopback.http(request -> 405)) {
            assertThat(RecordedTest.of(new BridgeKind(), Map.of("url", bridge.url("/"))))
                    .last()
                    .isEqualTo("login: It answered HTTP 405 to OPTIONS, and asked for no login. No message was sent.");
        }
    }
}
