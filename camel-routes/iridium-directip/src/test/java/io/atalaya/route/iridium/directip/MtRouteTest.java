package io.atalaya.route.iridium.directip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.Bytes;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Ingest;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.command.CommandLink.Outcome;
import io.atalaya.api.command.Plan;
import io.atalaya.api.health.Health;
import io.atalaya.camel.runtime.CamelRuntime;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The link's sending side on real Camel and real sockets, against replies written out by hand. */
class MtRouteTest {
    private static final String IMEI_HEX = "333030323334303130303030303130";
    private static final String SENT = "01 0020 410015 00000007" + IMEI_HEX + "0020 420005 0001e24000";

    private ServerSocket iridium;
    private DirectIpLink link;

    @BeforeEach
    void start() throws IOException {
        iridium = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        iridium.setSoTimeout(20_000);
    }

    @AfterEach
    void stop() throws IOException {
        link.close();
        iridium.close();
    }

    @ParameterizedTest
    @CsvSource({
        "1, ACCEPTED, in place 1",
        "50, ACCEPTED, in place 50",
        "0, FAILED, no payload",
        "-1, FAILED, IMEI is not valid",
        "-2, FAILED, not provisioned",
        "-3, FAILED, too big",
        "-4, FAILED, expected a payload",
        "-5, RETRY, queue is full",
        "-6, RETRY, short of resources",
        "-7, FAILED, protocol",
        "-8, FAILED, ring alerts are off",
        "-9, FAILED, not attached",
        "-10, FAILED, our address",
        "-11, FAILED, MTMSN",
        "-12, FAILED, certificate",
        "-99, FAILED, status -99"
    })
    void sortsEachStatus(short status, Outcome.Kind kind, String words) throws Exception {
        Outcome outcome = exchange("01 001c 440019 00000007" + IMEI_HEX + "0000002a"
                + HexFormat.of().toHexDigits(status));
        assertThat(outcome.kind()).isEqualTo(kind);
        assertThat(outcome.sentence()).contains(words);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "01 001c 440019 0000",
                "01 0003 7e0000",
                "01 001c 440019 00000008" + IMEI_HEX + "0000002a 0001"
            })
    void aConfirmationThatIsLostCutOrAnothersLeavesTheOutcomeUnknown(String reply) throws Exception {
        assertThat(exchange(reply).kind()).isEqualTo(Outcome.Kind.UNKNOWN);
    }

    @Test
    void silenceEndsInTheTimeout() {
        open(Map.of("timeoutSeconds", 1));
        assertThat(link.send(7, poll("127.0.0.1"), false).kind()).isEqualTo(Outcome.Kind.UNKNOWN);
    }

    @Test
    void aRefusedConnectionSurelySentNothing() throws IOException {
        open(Map.of());
        iridium.close();
        Outcome outcome = link.send(7, poll("127.0.0.1"), false);
        assertThat(outcome.kind()).isEqualTo(Outcome.Kind.RETRY);
        assertThat(outcome.sentence()).startsWith("Cannot reach Iridium at 127.0.0.1:");
    }

    @Test
    void leavesFromTheTerminalsOwnAddressAndFlushesWhenTold() throws IOException {
        open(Map.of("host", "127.0.0.2"));
        assertThat(link.reaches("iridium", poll("127.0.0.1"))).isFalse();
        CompletableFuture<Outcome> outcome =
                CompletableFuture.supplyAsync(() -> link.send(65_535 + 7, poll("127.0.0.2"), true));
        try (Socket connection = iridium.accept()) {
            assertThat(connection.getInetAddress().getHostAddress()).isEqualTo("127.0.0.2");
            assertThat(Bytes.of(connection.getInputStream().readNBytes(35)))
                    .isEqualTo(Bytes.fromHex(SENT.replace("0020 42", "0021 42")));
        }
        assertThat(outcome.join().kind()).isEqualTo(Outcome.Kind.UNKNOWN);
    }

    @Test
    void behindNatItSendsForThePublicAddressAlone() {
        open(Map.of("publicAddress", "192.0.2.10"));
        assertThat(link.reaches("iridium", poll("192.0.2.10"))).isTrue();
        assertThat(link.reaches("iridium", poll("127.0.0.1"))).isFalse();
    }

    private Outcome exchange(String reply) throws Exception {
        open(Map.of());
        CompletableFuture<Outcome> outcome =
                CompletableFuture.supplyAsync(() -> link.send(7, poll("127.0.0.1"), false));
        try (Socket connection = iridium.accept()) {
            assertThat(Bytes.of(connection.getInputStream().readNBytes(35))).isEqualTo(Bytes.fromHex(SENT));
            connection.getOutputStream().write(Bytes.fromHex(reply).toArray());
        }
        return outcome.get(10, TimeUnit.SECONDS);
    }

    private void open(Map<String, ?> settings) {
        Map<String, Object> all = new HashMap<>(Map.of(
                "service.pid",
                "atalaya.iridium~test",
                "mtHost",
                "127.0.0.1",
                "mtPort",
                iridium.getLocalPort(),
                "port",
                19_801));
        all.putAll(settings);
        link = new DirectIpLink(
                new CamelRuntime(),
                new Ingest() {
                    @Override
                    public CompletableFuture<Receipt> accept(Frame frame) {
                        return CompletableFuture.failedFuture(new AssertionError("Nothing arrives in this test"));
                    }

                    @Override
                    public void rescue(Frame frame) {
                        throw new AssertionError("Nothing arrives in this test");
                    }

                    @Override
                    public Optional<String> obstacle() {
                        return Optional.empty();
                    }
                },
                Clock.systemUTC(),
                all);
        await().atMost(Duration.ofSeconds(30))
                .pollInterval(Duration.ofMillis(10))
                .until(() -> link.health().state() == Health.State.UP);
    }

    private static Plan.Step poll(String cspAddress) {
        return new Plan.Step(
                "poll",
                Map.of("imei", "300234010000010", "csp_ip", cspAddress),
                Bytes.fromHex("0001e24000"),
                Plan.Answer.POSITION);
    }
}
