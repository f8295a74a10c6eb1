package io.atalaya.route.serial.link.port;

import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.util.Arrays;

/** A port of a serial device server in raw TCP mode, whose speed is set on the server. */
final class ServerPort implements Port {
    private static final int CONNECT_WAIT_MILLIS = 10_000;

    private final Socket socket = new Socket();
    private final byte[] buffer = new byte[8192];

    @SuppressWarnings("AddressSelection") // A device server has one address.
    ServerPort(URI server) throws IOException {
        try {
            socket.connect(new InetSocketAddress(server.getHost(), server.getPort()), CONNECT_WAIT_MILLIS);
            socket.setSoTimeout((int) READ_WAIT.toMillis());
        } catch (IOException e) {
            socket.close();
            throw new RefusedException(
                    "Cannot reach the device server at " + server + ": " + Failures.describe(e) + ".", e);
        }
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    @Override
    public byte[] read() throws IOException {
        try {
            int count = socket.getInputStream().read(buffer);
            if (count < 0) {
                throw new EOFException();
            }
            return Arrays.copyOf(buffer, count);
        } catch (SocketTimeoutException e) {
            return new byte[0];
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
