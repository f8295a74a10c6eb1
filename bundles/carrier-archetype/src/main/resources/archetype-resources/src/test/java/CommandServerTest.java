package ${package};

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.atalaya.api.Bytes;
import io.atalaya.api.command.CommandLink.Outcome;
import io.atalaya.api.config.PartTest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A command and the part test, against a stand-in for the carrier's server. */
class CommandServerTest {
    private static final Bytes POLL = Bytes.fromHex("0007 01 00001267 0000");

    private final ServerSocket server;
    private final CommandClient client;

    CommandServerTest() throws IOException {
        server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
        server.setSoTimeout(10_000);
        client = new CommandClient("127.0.0.1", server.getLocalPort());
    }

    @AfterEach
    void closeTheServer() throws IOException {
        server.close();
    }

    @ParameterizedTest
    @CsvSource({"06, ACCEPTED", "15, FAILED", "'', UNKNOWN"})
    void theReplyDecidesTheOutcome(String reply, Outcome.Kind expected) throws IOException {
        CompletableFuture<Outcome> outcome = CompletableFuture.supplyAsync(() -> client.send(POLL));
        try (Socket connection = server.accept()) {
            assertEquals(POLL, Bytes.of(connection.getInputStream().readNBytes(POLL.length())));
            connection.getOutputStream().write(Bytes.fromHex(reply).toArray());
        }
        assertEquals(expected, outcome.join().kind());
    }

    @Test
    void thePartTestConnectsAndSendsNothing() throws IOException {
        runThePartTest();
        try (Socket connection = server.accept()) {
            assertEquals(-1, connection.getInputStream().read());
        }
    }

    @Test
    void withNoServerACommandIsTriedAgainAndThePartTestFails() throws IOException {
        server.close();
        assertEquals(Outcome.Kind.RETRY, client.send(POLL).kind());
        assertEquals("connect", assertThrows(IllegalStateException.class, this::runThePartTest).getMessage());
    }

    private void runThePartTest() {
        new LinkKind().testValues(Map.of("commandHost", client.host(), "commandPort", client.port()), new PartTest() {
            @Override
            public String part() {
                return "${carrier}-main";
            }

            @Override
            public void step(String name, Callable<String> work) {
                try {
                    work.call();
                } catch (Exception e) {
                    throw new IllegalStateException(name, e);
                }
            }

            @Override
            public Optional<String> mailTo() {
                return Optional.empty();
            }

            @Override
            public Map<String, ?> valuesOf(String otherPart) {
                return Map.of();
            }
        });
    }
}
