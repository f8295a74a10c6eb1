package io.atalaya.route.serial.link.port;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalPortTest {
    /** The system's error is given here, since a test that runs as root is never refused a device. */
    @Test
    void noPermissionHasItsOwnSentence() {
        assertThat(LocalPort.whyNot(Path.of("/dev/ttyS0"), 13))
                .startsWith("The gateway's user has no permission on /dev/ttyS0");
    }

    @Test
    void aFileIsNoPort(@TempDir Path folder) throws IOException {
        Path file = Files.createFile(folder.resolve("notes"));
        assertThatThrownBy(() -> new LocalPort(file, 38_400)).hasMessage(file + " is not a serial port.");
    }
}
