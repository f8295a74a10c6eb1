package io.atalaya.route.serial.link.port;

import io.atalaya.api.RefusedException;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;

/** An open serial port. Failing to open one is a {@link RefusedException} that says why. */
interface Port extends Closeable {
    /** How long a read waits for the first byte. */
    Duration READ_WAIT = Duration.ofMillis(200);

    void write(byte[] bytes) throws IOException;

    /** Returns what has arrived, which may be nothing. Throws once the other end is gone. */
    byte[] read() throws IOException;
}
