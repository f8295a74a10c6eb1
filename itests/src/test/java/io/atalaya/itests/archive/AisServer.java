package io.atalaya.itests.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.atalaya.simulator.Listener;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** An AIS feed on loopback, which gives each caller a sentence five times a second. */
final class AisServer implements AutoCloseable {
    private final Listener listener;

    AisServer() throws IOException {
        listener = new Listener(0, connection -> {
            while (!connection.isClosed() && !Thread.currentThread().isInterrupted()) {
                connection.getOutputStream().write((StrangersCarriersIT.AIS + "\r\n").getBytes(UTF_8));
                LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
            }
        });
    }

    int port() {
        return listener.port();
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }
}
