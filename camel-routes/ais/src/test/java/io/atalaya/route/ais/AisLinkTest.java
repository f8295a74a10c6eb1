package io.atalaya.route.ais;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.config.Loopback;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.Health.State;
import io.atalaya.api.health.TurnedClock;
import io.atalaya.api.register.Register;
import io.atalaya.api.watch.Sightings;
import io.atalaya.camel.runtime.CamelRuntime;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A feed by TCP, whose server the test plays. */
class AisLinkTest {
    private static final String AIS = "!AIVDM,1,1,,A,13EWp0GP0POEb2PHDIH:Vwwp0000,0*1A\r\n";

    private final TurnedClock clock = new TurnedClock();
    private ServerSocket server;
    private AisLink link;

    @BeforeEach
    void start() throws IOException {
        server = Loopback.silent();
        server.setSoTimeout(10_000);
        link = new AisLink(
                new CamelRuntime(),
                empty(Register.class),
                empty(Sightings.class),
                clock,
                Map.of(
                        "service.pid",
                        "atalaya.ais~coast",
                        "device",
                        "tcp://127.0.0.1:" + server.getLocalPort(),
                        "username",
                        "csp",
                        "password",
                        "s3cret"));
    }

    @AfterEach
    void stop() throws IOException {
        link.deactivate();
        server.close();
    }

    static Stream<Arguments> noAis() {
        return Stream.of(
                Arguments.of("ERROR: login s3cret refused\r\n", "\"ERROR: login *** refused\""),
                Arguments.of(
                        "{\"class\":\"VERSION\",\"release\":\"3.22\",\"proto_major\":3}\r\n", "\"release\":\"3.22\""),
                Arguments.of("\u001b[2J\u00ff" + "x".repeat(5000) + "\n", "\"?[2J?" + "x".repeat(195) + "...\""));
    }

    @ParameterizedTest
    @MethodSource("noAis")
    void aFeedThatSendsNoAisIsDownUntilItDoes(String sent, String quoted) throws IOException {
        try (Socket feed = server.accept()) {
            send(feed, sent);
            awaitHealth(State.DOWN, quoted);

            send(feed, AIS);
            awaitHealth(State.UP, "Reading AIS");
            await().until(() -> link.health().counts().get("reports") == 1);
        }
    }

    @Test
    void aPromptWithNoLineEndIsQuotedAndOutlastsItsConnection() throws IOException {
        try (Socket feed = server.accept()) {
            send(feed, "Login: ");
            await().until(() -> {
                clock.pass(Duration.ofSeconds(1));
                return link.health().state() == State.DOWN
                        && link.health().reason().contains("Login:");
            });
        }
        awaitHealth(State.DOWN, "Cannot read");
        clock.step(Duration.ofHours(-3));
        clock.pass(Duration.ofSeconds(2));
        try (Socket unused = server.accept()) {
            await().until(() -> !link.health().reason().contains("Cannot read"));
            awaitHealth(State.DOWN, "Login:");
        }
    }

    @Test
    void silenceIsMeasuredByTheTimeThatPassesAndNotByTheDate() throws IOException {
        try (Socket unused = server.accept()) {
            awaitHealth(State.UP, "Reading AIS");
            clock.step(Duration.ofHours(3));
            clock.pass(Duration.ofSeconds(299));
            assertThat(link.health().state()).isEqualTo(State.UP);

            clock.step(Duration.ofHours(-6));
            clock.pass(Duration.ofSeconds(1));
            awaitHealth(State.DEGRADED, "No AIS has come for 5m");
            try (Socket second = server.accept()) {
                assertThat(link.health().state()).isEqualTo(State.DEGRADED);
                send(second, AIS);
                awaitHealth(State.UP, "Reading AIS");
            }
        }
    }

    @Test
    void aServerThatComesBackHasItsFiveMinutesAgain() throws IOException {
        server.close();
        await().until(() -> {
            clock.pass(Duration.ofMinutes(10));
            return link.health().reason().contains("refused");
        });
        server = new ServerSocket(server.getLocalPort(), 1, InetAddress.getLoopbackAddress());
        await().until(() -> {
            clock.pass(Duration.ofSeconds(2));
            return link.health().state() == State.UP;
        });
    }

    @Test
    void oneBadLineIsNoFaultUntilNoAisFollows() throws IOException {
        try (Socket feed = server.accept()) {
            send(feed, AIS + "Subscription expired\r\n");
            await().until(() -> link.health().counts().getOrDefault("bad-lines", 0L) == 1);
            awaitHealth(State.UP, "Reading AIS");

            clock.pass(Duration.ofMinutes(1));
            awaitHealth(State.DEGRADED, "Subscription expired");
            clock.pass(Duration.ofMinutes(4));
            awaitHealth(State.DOWN, "Subscription expired");
        }
    }

    private static void send(Socket feed, String text) throws IOException {
        feed.getOutputStream().write(text.getBytes(ISO_8859_1));
    }

    private void awaitHealth(State state, String words) {
        await().untilAsserted(() -> {
            Health health = link.health();
            assertThat(health.state() + " " + health.reason())
                    .startsWith(state + " ")
                    .contains(words);
        });
    }

    /** Returns a service that holds nothing, and keeps nothing. */
    private static <T> T empty(Class<T> service) {
        return service.cast(Proxy.newProxyInstance(
                service.getClassLoader(),
                new Class<?>[] {service},
                (proxy, method, arguments) -> method.getReturnType() == List.class ? List.of() : Stream.empty()));
    }
}
