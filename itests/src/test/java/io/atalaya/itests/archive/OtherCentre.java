package io.atalaya.itests.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import io.atalaya.itests.Ports;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import org.jspecify.annotations.Nullable;

/** A recipient on loopback, whose answers a test dictates as {@code STATUS BODY}. */
public final class OtherCentre implements AutoCloseable {
    public final List<String> received = new CopyOnWriteArrayList<>();
    public volatile UnaryOperator<String> answer = message -> "200 ";
    private final HttpServer server;

    /** Listens in the clear or, given a context, by TLS with a client certificate. */
    public OtherCentre(int port, @Nullable SSLContext tls) throws IOException {
        server = tls == null ? HttpServer.create(Ports.loopback(port), 0) : HttpsServer.create(Ports.loopback(port), 0);
        if (server instanceof HttpsServer secure) {
            secure.setHttpsConfigurator(new HttpsConfigurator(tls) {
                @Override
                public void configure(HttpsParameters connection) {
                    SSLParameters parameters = tls.getDefaultSSLParameters();
                    parameters.setNeedClientAuth(true);
                    connection.setSSLParameters(parameters);
                }
            });
        }
        server.createContext("/", exchange -> {
            String query = exchange.getRequestURI().getRawQuery();
            String message = query == null
                    ? new String(exchange.getRequestBody().readAllBytes(), ISO_8859_1)
                    : URLDecoder.decode(query.substring("m=".length()), ISO_8859_1);
            String[] reply = answer.apply(message).split(" ", 2);
            received.add(message);
            exchange.sendResponseHeaders(Integer.parseInt(reply[0]), 0);
            exchange.getResponseBody().write(reply[1].getBytes(ISO_8859_1));
            exchange.close();
        });
        server.start();
    }

    /** Returns some NAF fields of each message received. */
    List<String> fields(String... codes) {
        return received.stream()
                .map(message -> Stream.of(codes)
                        .map(code -> message.replaceFirst(".*//" + code + "/(.*?)//.*", "$1"))
                        .collect(joining(" ")))
                .toList();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
