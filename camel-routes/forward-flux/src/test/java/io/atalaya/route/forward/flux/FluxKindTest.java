package io.atalaya.route.forward.flux;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.config.Loopback;
import io.atalaya.api.config.RecordedTest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FluxKindTest {
    @ParameterizedTest
    @ValueSource(strings = {"bridge", "post"})
    void aServerIsAskedForItsLogin(String transport) throws IOException {
        try (Loopback.Web server = Loopback.http(request -> 403)) {
            assertThat(RecordedTest.of(
                            new FluxKind(), Map.of("recipient", "XEU", "transport", transport, "url", server.url("/"))))
                    .last()
                    .asString()
                    .startsWith("login failed: It answered HTTP 403");
        }
    }

    @Test
    void aFolderGetsNoDocument(@TempDir Path folder) {
        assertThat(RecordedTest.of(new FluxKind(), Map.of("recipient", "XEU", "folder", folder)))
                .containsExactly("folder: " + folder + " can be written.");
        assertThat(folder).isEmptyDirectory();
    }
}
