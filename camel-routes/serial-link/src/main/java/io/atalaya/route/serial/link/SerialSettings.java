package io.atalaya.route.serial.link;

import io.atalaya.api.RefusedException;
import io.atalaya.api.config.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** {@code etc/atalaya.serial-NAME.cfg}. */
record SerialSettings(String device, int baud, Duration timeout) {
    static SerialSettings read(Settings settings) {
        String device = settings.required("device");
        if (!device.matches("/[\\w./:@+ -]+|tcp://([\\w.-]+|\\[[0-9a-fA-F:]+]):\\d{1,5}")) {
            throw new RefusedException("device '" + device + "' is neither an absolute path nor tcp://HOST:PORT.");
        }
        return new SerialSettings(
                device, settings.number("baud", 38_400, 300, 4_000_000), settings.seconds("timeoutSeconds", 10));
    }

    boolean isUnplugged() {
        return device.startsWith("/") && !Files.exists(Path.of(device));
    }

    /** How long bytes may keep coming with no sound frame among them: the timeout, and the time that the longest takes. */
    Duration longestFrame() {
        return timeout.plusSeconds(65_540L * 10 / baud);
    }
}
