package io.atalaya.simulator.iridium;

import io.atalaya.api.Bytes;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;

/** Delivers messages to a centre as Iridium does: one to a connection. */
public record DirectIpClient(InetSocketAddress centre) {
    private static final Bytes CONFIRMATION = Bytes.fromHex("01 0004 05 0001 01");
    private static final int TIMEOUT_MILLIS = 20_000;

    /** Returns whether the centre confirmed the message before it closed the connection. */
    public boolean deliver(Bytes message) throws IOException {
        try (Socket socket = new Socket()) {
            socket.connect(centre, TIMEOUT_MILLIS);
            socket.setSoTimeout(TIMEOUT_MILLIS);
            socket.getOutputStream().write(message.toArray());
            return Bytes.of(socket.getInputStream().readNBytes(CONFIRMATION.length()))
                    .equals(CONFIRMATION);
        }
    }
}
