package io.atalaya.api.config;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** Peers for part tests. */
public final class Loopback {
    private static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    private Loopback() {}

    /** Returns a server that takes connections, and says nothing. */
    public static ServerSocket silent() throws IOException {
        return new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
    }

    public static int closedPort() throws IOException {
        try (ServerSocket server = silent()) {
            return server.getLocalPort();
        }
    }

    /** A server that answers each request with a status and no body. */
    public record Web(HttpServer server, String scheme) implements AutoCloseable {
        public int port() {
            return server.getAddress().getPort();
        }

        public String url(String path) {
            return scheme + "://127.0.0.1:" + port() + path;
        }

        @Override
        public void close() {
            server.stop(0);
        }
    }

    public interface Answer {
        int statusFor(HttpExchange request) throws IOException;
    }

    public static Web http(Answer answer) throws IOException {
        return new Web(started(HttpServer.create(ANY_PORT, 0), answer), "http");
    }

    public static Web https(TestCertificate certificate, Answer answer) throws IOException {
        HttpsServer server = HttpsServer.create(ANY_PORT, 0);
        server.setHttpsConfigurator(new HttpsConfigurator(certificate.tls().context()));
        return new Web(started(server, answer), "https");
    }

    private static HttpServer started(HttpServer server, Answer answer) {
        server.createContext("/", request -> {
            request.sendResponseHeaders(answer.statusFor(request), -1);
            request.close();
        });
        server.start();
        return server;
    }
}
