package io.atalaya.forwarding;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.atalaya.api.Times;
import io.atalaya.api.forward.Forwarded;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.UnknownHostException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Makes a recipient's HTTP requests. Each ends within the timeout, and only the start of its reply is read. */
public final class RecipientClient {
    private static final Set<Integer> THE_MESSAGES_FAULT = Set.of(400, 413, 414, 415, 422);
    private static final int MAX_REPLY = 16_384;

    private final Http settings;
    private final HttpClient client;

    /** A recipient's answer, with the delivery that its status alone shows. */
    public record Reply(Format.Delivery delivery, String body) {}

    public RecipientClient(Http settings) {
        this.settings = settings;
        client = HttpClient.newBuilder()
                // Older servers mistake the offer of HTTP/2 for a bad request.
                .version(HttpClient.Version.HTTP_1_1)
                .sslContext(settings.tls().context())
                .connectTimeout(settings.timeout())
                .build();
    }

    public Reply get(String url) throws IOException {
        return send(HttpRequest.newBuilder(URI.create(url)));
    }

    public Reply post(String contentType, byte[] body) throws IOException {
        return send(HttpRequest.newBuilder(URI.create(settings.url()))
                .header("Content-Type", contentType)
                .POST(HttpRequest.BodyPublishers.ofByteArray(body)));
    }

    private Reply send(HttpRequest.Builder request) throws IOException {
        if (settings.authorization() != null) {
            request.header("Authorization", settings.authorization());
        }
        try {
            HttpResponse<InputStream> response =
                    client.send(request.timeout(settings.timeout()).build(), HttpResponse.BodyHandlers.ofInputStream());
            return new Reply(delivery(response.statusCode()), read(response.body()));
        } catch (ConnectException e) {
            throw explained(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The recipient's route was stopped");
        }
    }

    /** The client's own timeout ends with the headers. Closing the body ends a read that is stuck. */
    private String read(InputStream body) throws IOException {
        CompletableFuture<Boolean> inTime = new CompletableFuture<>();
        CompletableFuture<?> unused = inTime.completeOnTimeout(
                        false, settings.timeout().toMillis(), TimeUnit.MILLISECONDS)
                .thenRun(() -> close(body));
        try {
            byte[] start = body.readNBytes(MAX_REPLY);
            if (inTime.complete(true)) {
                return new String(start, ISO_8859_1);
            }
        } catch (IOException e) {
            if (inTime.complete(true)) {
                throw e;
            }
        }
        throw new HttpTimeoutException("its reply did not end within " + Times.format(settings.timeout()));
    }

    private static void close(InputStream body) {
        try {
            body.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The JDK gives no message when a host's name is unknown. */
    private IOException explained(ConnectException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof UnresolvedAddressException) {
                return new UnknownHostException("the name of its host is unknown");
            }
        }
        return failure;
    }

    private Format.Delivery delivery(int status) {
        boolean hopeless = status / 100 == 2 || THE_MESSAGES_FAULT.contains(status);
        Forwarded.State state = settings.accepted().contains(status)
                ? Forwarded.State.SENT
                : hopeless ? Forwarded.State.PARKED : Forwarded.State.WAITING;
        return new Format.Delivery(state, "The recipient answered HTTP " + status + ".", status == 500);
    }
}
