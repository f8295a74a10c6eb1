package io.atalaya.itests;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.atomic.AtomicInteger;

/** Loopback ports for tests. */
public final class Ports {
    /** Below the range from which the kernel numbers outgoing connections, so that none is taken meanwhile. */
    private static final AtomicInteger NEXT = new AtomicInteger(20_000
            + 3000 * Integer.parseInt(System.getProperty("fork", "fork-0").substring("fork-".length())));

    private Ports() {}

    public static int free() {
        while (true) {
            try (ServerSocket probe = new ServerSocket(NEXT.incrementAndGet(), 1, InetAddress.getLoopbackAddress())) {
                return probe.getLocalPort();
            } catch (IOException e) {
                if (NEXT.get() > 32_000) {
                    throw new UncheckedIOException(e);
                }
            }
        }
    }

    public static InetSocketAddress loopback(int port) {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    }

    public static boolean isListening(int port) {
        try (Socket probe = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return probe.isConnected();
        } catch (IOException e) {
            return false;
        }
    }
}
