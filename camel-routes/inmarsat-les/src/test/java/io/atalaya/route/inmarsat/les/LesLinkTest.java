package io.atalaya.route.inmarsat.les;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.api.Place;
import io.atalaya.api.RefusedException;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Ingest;
import io.atalaya.api.carrier.Notice;
import io.atalaya.api.carrier.Receipt;
import io.atalaya.api.command.CommandLink.Outcome;
import io.atalaya.api.command.Plan;
import io.atalaya.api.config.Claims;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.TurnedClock;
import io.atalaya.camel.runtime.CamelRuntime;
import io.atalaya.simulator.Elb;
import io.atalaya.simulator.inmarsat.InmarsatTerminal;
import io.atalaya.simulator.inmarsat.Poll;
import io.atalaya.simulator.inmarsat.Records;
import io.atalaya.simulator.inmarsat.Station;
import io.atalaya.simulator.sea.Harbour;
import io.atalaya.simulator.sea.Voyage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The link on real Camel and real sockets, against the simulated station. */
class LesLinkTest {
    private static final String PASSWORD = "s3cret-Sorry";
    private static final int PUSH_PORT = 19_802;

    private final List<Bytes> stored = new CopyOnWriteArrayList<>();
    private final AtomicBoolean storeFails = new AtomicBoolean();
    private final TurnedClock clock = TurnedClock.running();
    private Station station;
    private LesLink link;

    @BeforeEach
    void start() throws IOException {
        station = new Station(0, "csp", PASSWORD, Clock.systemUTC());
        station.commission(
                new InmarsatTerminal(412_345_678, 1, new Elb(new Voyage(Harbour.VIGO, 1), Instant.now(), 0)));
    }

    @AfterEach
    void stop() throws IOException {
        link.close();
        station.close();
    }

    /** Each cut costs two sessions, nearly all of it waiting, so several links share the cuts out. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    @Execution(ExecutionMode.CONCURRENT)
    void aDownloadCutAtEveryByteLosesNoRecord(int firstCut) {
        open(Map.of());
        List<Bytes> sent = new ArrayList<>();
        int length = "Retrieving DNID data...\r\n".length() + 2 * record(0).length() + "\r\n> ".length();
        for (int cut = firstCut; cut <= length; cut += 8) {
            List<Bytes> pair = List.of(record(2 * cut), record(2 * cut + 1));
            sent.addAll(pair);
            station.cutNextDownloadAfter(cut);
            station.file(12345, 1).addAll(pair);
            hurryUntil(() -> station.file(12345, 1).isEmpty());
        }
        assertThat(stored).containsAll(sent);
        assertThat(stored)
                .as("whatever else was kept is the start of a record")
                .allMatch(bytes -> sent.stream().anyMatch(record -> record.hex().startsWith(bytes.hex())));
    }

    @Test
    void aRecordThatIsNotStoredIsNotAcknowledged() {
        storeFails.set(true);
        station.file(12345, 1).add(record(1));
        open(Map.of());
        hurryUntil(() -> station.loginAttempts() > 2);
        assertThat(station.file(12345, 1)).hasSize(1);
        storeFails.set(false);
        hurryUntil(() -> station.file(12345, 1).isEmpty());
        assertThat(stored).containsExactly(record(1));
    }

    @Test
    void aRecordThatTheStationItselfHoldsShortDoesNotBlockThoseBehindIt() {
        station.file(12345, 1).addAll(List.of(record(1).slice(0, 30), record(2)));

        open(Map.of("timeoutSeconds", 2));
        hurryUntil(() -> station.file(12345, 1).isEmpty());
        assertThat(stored).containsExactly(record(1).slice(0, 30), record(2));
    }

    @Test
    void withoutAcknowledgementEveryDnidAndOceanIsReadAcrossTheLimitOnCommands() {
        station.limitCommandsPerLogin(3);
        IntStream.range(0, 8).forEach(box -> station.file(1 + box / 4, box % 4).add(record(box)));
        open(Map.of("dnids", "1, 2", "oceans", "AOR-W, 1, POR, IOR", "acknowledge", false));
        await().until(() -> stored.size() == 8);
        assertThat(station.loginAttempts()).isEqualTo(3);
    }

    @Test
    void aRefusedLoginShowsWithoutThePasswordAndIsNotRetriedSoon() {
        open(Map.of("password", "wrong-word"));
        await().until(() ->
                link.health().reason().startsWith("The station refused the login: Login incorrect. Next try at"));
        clock.pass(Duration.ofMinutes(4));
        assertThat(link.send(1, poll(Bytes.EMPTY), false).kind()).isEqualTo(Outcome.Kind.RETRY);
        assertThat(station.loginAttempts()).isEqualTo(1);
        assertThat(link.health().state()).isEqualTo(Health.State.DOWN);
    }

    @Test
    void aLinkIsUpAgainFromTheFirstRecordOfItsBacklog() {
        IntStream.range(0, 100).forEach(number -> station.file(12345, 1).add(record(number)));
        storeFails.set(true);
        open(Map.of());
        await().until(() -> link.health().state() == Health.State.DOWN);

        storeFails.set(false);
        hurryUntil(() -> link.health().state() == Health.State.UP);

        assertThat(stored).hasSizeBetween(1, 99);
    }

    @Test
    void aSilentStationEndsInTheTimeout() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            open(Map.of("port", silent.getLocalPort(), "timeoutSeconds", 1));
            await().until(() -> link.health().reason().startsWith("The station sent no name prompt within 1s."));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "HOLA", ".S", "A\r.S\rDNID 12345 1", "Reference number 1.", "> ", "Failed: no"})
    void textStaysText(String text) {
        open(Map.of());
        Bytes bytes = Bytes.of(text.getBytes(UTF_8));
        Outcome outcome = link.send(1, poll(bytes), false);
        assertThat(outcome)
                .extracting(Outcome::kind, Outcome::reference)
                .containsExactly(Outcome.Kind.ACCEPTED, "100001");
        assertThat(station.polls()).extracting(Poll::text).containsExactly(bytes);
        await().until(() -> link.inquire("100001").equals(Optional.of(new Notice.Delivered("100001"))));
    }

    @Test
    void errorsAreSortedIntoRetryAndFail() {
        open(Map.of());
        Map.of(
                        "Messagestore full",
                        Outcome.Kind.RETRY,
                        "Traffic limit exceeded, Try again later",
                        Outcome.Kind.RETRY,
                        "Memory shortage",
                        Outcome.Kind.RETRY,
                        "Mobile not in ocean region",
                        Outcome.Kind.FAILED,
                        "Unknown DNID",
                        Outcome.Kind.FAILED,
                        "Service is barred",
                        Outcome.Kind.FAILED,
                        "Illegal address",
                        Outcome.Kind.FAILED)
                .forEach((error, kind) -> {
                    station.refuseNext(error);
                    assertThat(link.send(1, poll(Bytes.EMPTY), false))
                            .isEqualTo(new Outcome(kind, "The station refused it: " + error + "."));
                });
    }

    @Test
    void anAllowedStationMayPush() throws IOException {
        open(Map.of("host", "", "pushPort", PUSH_PORT));
        List<Bytes> records =
                IntStream.range(0, 1500).mapToObj(LesLinkTest::record).toList();
        try (Socket pushing = new Socket(InetAddress.getLoopbackAddress(), PUSH_PORT)) {
            pushing.getOutputStream()
                    .write(records.stream().reduce(Bytes.EMPTY, Bytes::concat).toArray());
        }
        await().untilAsserted(() -> assertThat(stored).isEqualTo(records));
    }

    @Test
    void anotherMayNot() throws IOException {
        open(Map.of("host", "", "pushPort", PUSH_PORT, "allowedPeers", "192.0.2.1"));
        try (Socket pushing = new Socket(InetAddress.getLoopbackAddress(), PUSH_PORT)) {
            assertThat(pushing.getInputStream().read()).isEqualTo(-1);
        }
        assertThat(link.health().counts()).containsEntry("peers-refused", 1L);
    }

    @Test
    void aDroppedFileStaysUntilAllOfItIsStored(@TempDir Path temporary) throws IOException {
        Path folder = Files.createDirectory(temporary.resolve("drop & go"));
        Path file = Files.write(
                folder.resolve("12345.dat"), record(1).concat(record(2)).toArray());
        storeFails.set(true);
        open(Map.of("host", "", "folder", folder));
        await().until(() -> link.health().counts().containsKey("not-stored"));
        storeFails.set(false);
        await().until(() -> Files.notExists(file));
        assertThat(stored).containsExactly(record(1), record(2));
        assertThat(folder.resolve("done")).isDirectoryContaining("glob:**-12345.dat");
    }

    /** Skips the waits between downloads, and after failures. */
    private void hurryUntil(Callable<Boolean> condition) {
        await().atMost(Duration.ofSeconds(30))
                .pollInterval(Duration.ofMillis(5))
                .until(() -> {
                    clock.pass(Duration.ofMinutes(10));
                    return condition.call();
                });
    }

    private void open(Map<String, ?> settings) {
        Map<String, Object> all = new HashMap<>(Map.of(
                "service.pid",
                "atalaya.inmarsat~test",
                "host",
                "127.0.0.1",
                "port",
                station.port(),
                "username",
                "csp",
                "password",
                PASSWORD,
                "dnids",
                "12345",
                "oceans",
                "AOR-E"));
        all.putAll(settings);
        link = new LesLink(
                new CamelRuntime(),
                new Ingest() {
                    @Override
                    public CompletableFuture<Receipt> accept(Frame frame) {
                        if (storeFails.get()) {
                            return CompletableFuture.failedFuture(new RefusedException("Disk full"));
                        }
                        boolean repeated = stored.contains(frame.bytes());
                        if (!repeated) {
                            stored.add(frame.bytes());
                        }
                        return CompletableFuture.completedFuture(new Receipt(stored.size(), repeated, null));
                    }

                    @Override
                    public void rescue(Frame frame) {
                        stored.add(frame.bytes());
                    }

                    @Override
                    public Optional<String> obstacle() {
                        return Optional.empty();
                    }
                },
                clock,
                Claims.ALONE,
                all);
        await().atMost(Duration.ofSeconds(30))
                .pollInterval(Duration.ofMillis(10))
                .until(() -> !link.health().reason().equals("Starting."));
    }

    private static Bytes record(int number) {
        Fix fix = new Fix(
                Instant.parse("2026-03-15T00:00:00Z").plusSeconds(60L * number), new Place(42, -9), 3.0, 26, true);
        return Records.report(number, 1, fix.time(), 12345, 255, Records.position(0x0B, fix));
    }

    private static Plan.Step poll(Bytes text) {
        return new Plan.Step(
                "send",
                Map.of("dnid", "12345", "line", "poll 1,I,12345,N,1,412345678,9,101"),
                text,
                Plan.Answer.DELIVERY);
    }
}
