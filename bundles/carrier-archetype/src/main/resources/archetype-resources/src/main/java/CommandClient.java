package ${package};

import io.atalaya.api.Bytes;
import io.atalaya.api.command.CommandLink.Outcome;
import io.atalaya.api.language.Sentence;
import io.atalaya.camel.runtime.SocketFailures;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;

/** The carrier's server for commands. It takes one packet to a connection, and replies with one byte. */
record CommandClient(String host, int port) {
    private static final int TAKEN = 0x06;
    private static final int TIMEOUT_MILLIS = 10_000;

    Outcome send(Bytes packet) {
        Outcome.Kind onFailure = Outcome.Kind.RETRY;
        try (Socket socket = connect()) {
            // From here on the carrier may have the command, even if its reply is lost.
            onFailure = Outcome.Kind.UNKNOWN;
            socket.getOutputStream().write(packet.toArray());
            return switch (socket.getInputStream().read()) {
                case -1 -> throw new EOFException("Connection closed");
                case TAKEN -> new Outcome(Outcome.Kind.ACCEPTED, Sentence.keyed("command.${carrier}-taken"));
                default -> new Outcome(Outcome.Kind.FAILED, Sentence.keyed("command.${carrier}-refused"));
            };
        } catch (IOException e) {
            return new Outcome(
                    onFailure, Sentence.keyed("command.${carrier}-no-reply").with("cause", SocketFailures.phrase(e)));
        }
    }

    Socket connect() throws IOException {
        Socket socket = new Socket();
        try {
            socket.setSoTimeout(TIMEOUT_MILLIS);
            socket.connect(new InetSocketAddress(host, port), TIMEOUT_MILLIS);
            return socket;
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }
}
