package io.atalaya.api.config;

import io.atalaya.api.Numbers;
import io.atalaya.api.RefusedException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/**
 * The first steps of a {@link PartTest} with a server. Each opens a connection of its own, sends no data and closes it.
 *
 * <pre>
 * new PeerSteps(settings.host(), settings.port(), settings.timeout()).connect(test);
 * PeerSteps.step(test, "login", () -&gt; logIn(settings));
 * </pre>
 *
 * @param from the local address to leave from, or null for any
 */
public record PeerSteps(
        String host, int port, Duration timeout, @Nullable InetAddress from) {
    public PeerSteps(String host, int port, Duration timeout) {
        this(host, port, timeout, null);
    }

    /** Reads {@code HOST:PORT}, or a {@code HOST} that has the usual port. An IPv6 address is in brackets. */
    public static PeerSteps at(String authority, int usualPort, Duration timeout) {
        int colon = authority.lastIndexOf(':');
        boolean hasPort = colon > authority.lastIndexOf(']');
        return new PeerSteps(
                (hasPort ? authority.substring(0, colon) : authority).replaceAll("[\\[\\]]", ""),
                hasPort ? (int) Numbers.whole("The port", authority.substring(colon + 1), 1, 65_535) : usualPort,
                timeout);
    }

    /** As {@link PartTest#step}, and puts a failure of the network or of TLS in plain words. */
    public static void step(PartTest test, String name, Callable<String> work) {
        test.step(name, () -> {
            try {
                return work.call();
            } catch (Exception e) {
                throw new RefusedException(ConnectionFaults.describe(e), e);
            }
        });
    }

    /** The step {@code connect}. */
    public void connect(PartTest test) {
        connectToAny(test, List.of(this));
    }

    /** The step {@code connect}, for a client that needs only one of several servers. */
    public static void connectToAny(PartTest test, List<PeerSteps> servers) {
        test.step("connect", () -> {
            StringJoiner outcomes = new StringJoiner(" ");
            boolean reachedOne = false;
            for (PeerSteps server : servers) {
                try (Socket socket = server.open()) {
                    outcomes.add("Connected to %s from %s."
                            .formatted(server, Addresses.canonical(socket.getLocalAddress())));
                    reachedOne = true;
                } catch (IOException e) {
                    outcomes.add("Cannot reach %s%s. %s"
                            .formatted(
                                    server,
                                    server.from == null ? "" : " from " + Addresses.canonical(server.from),
                                    ConnectionFaults.describe(e)));
                }
            }
            if (!reachedOne) {
                throw new RefusedException(outcomes.toString());
            }
            return outcomes.toString();
        });
    }

    /** The step {@code TLS}, which verifies the server's certificate and name. */
    public void handshake(PartTest test, Tls tls) {
        step(test, "TLS", () -> {
            try (Socket plain = open();
                    SSLSocket socket =
                            (SSLSocket) tls.context().getSocketFactory().createSocket(plain, host, port, true)) {
                SSLParameters checks = socket.getSSLParameters();
                checks.setEndpointIdentificationAlgorithm("HTTPS");
                socket.setSSLParameters(checks);
                socket.startHandshake();
                return "%s, with the certificate of %s."
                        .formatted(socket.getSession().getProtocol(), LocalSteps.describe((X509Certificate)
                                socket.getSession().getPeerCertificates()[0]));
            }
        });
    }

    @SuppressWarnings("AddressSelection") // The parts' own clients take the first address too.
    private Socket open() throws IOException {
        Socket socket = new Socket();
        try {
            socket.bind(new InetSocketAddress(from, 0));
            socket.connect(new InetSocketAddress(host, port), (int) timeout.toMillis());
            socket.setSoTimeout((int) timeout.toMillis());
            return socket;
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    @Override
    public String toString() {
        return Addresses.authority(host, port);
    }
}
