package io.atalaya.api.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.health.Health;
import io.atalaya.api.health.Tally;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SupervisorTest {
    private final List<String> events = new CopyOnWriteArrayList<>();
    private final Set<Integer> busyPorts = ConcurrentHashMap.newKeySet();
    private final AtomicReference<String> obstacle = new AtomicReference<>();
    private final AtomicReference<RuntimeException> readerFault = new AtomicReference<>();
    private final AtomicReference<RuntimeException> obstacleFault = new AtomicReference<>();
    private final Supervisor<Integer> supervisor = new Supervisor<>(
            "link",
            settings -> unless(readerFault, settings.port("port", 1)),
            this::listen,
            () -> unless(obstacleFault, Optional.ofNullable(obstacle.get())));

    private AutoCloseable listen(int port) throws IOException {
        if (busyPorts.contains(port)) {
            throw new IOException("Port " + port + " is in use");
        }
        events.add("open " + port);
        return () -> events.add("close " + port);
    }

    @BeforeEach
    void startOnPort10() {
        supervisor.configure(Map.of("port", "10", "service.pid", "atalaya.link"));
        awaitHealth(Health.State.UP, "On 10.");
    }

    @AfterEach
    void stop() {
        supervisor.close();
    }

    @Test
    void newSettingsReplaceTheOld() {
        supervisor.configure(Map.of("port", 20));
        awaitHealth(Health.State.UP, "On 20.");
        assertThat(events).containsExactly("open 10", "close 10", "open 20");
    }

    @Test
    void aBadValueIsNamedAndDisturbsNothing() {
        supervisor.configure(Map.of("port", "ten"));
        awaitHealth(
                Health.State.DEGRADED,
                "port 'ten' is not a whole number from 1 to 65535. The last good settings stay in force. On 10.");
        supervisor.configure(Map.of("port", "10"));
        awaitHealth(Health.State.UP, "On 10.");
        assertThat(events).containsExactly("open 10");
    }

    @ParameterizedTest
    @CsvSource({"port, ten", "prot, 20", "port, 20"})
    void theLastGoodSettingsOutliveARestart(String key, String value, @TempDir Path folder) throws IOException {
        supervisor.close();
        busyPorts.add(20);
        Path good = Files.writeString(folder.resolve("link"), "port=10");
        try (Supervisor<Integer> successor =
                new Supervisor<>("link", settings -> settings.port("port", 1), this::listen)) {
            successor.configure(Map.of(key, value, Settings.LAST_GOOD, good));

            await().until(() -> successor
                    .health(new Tally(), port -> "On " + port + ".")
                    .reason()
                    .endsWith("stay in force. On 10."));
            assertThat(events).containsExactly("open 10", "close 10", "open 10");
        }
    }

    @Test
    void aVerdictSaysWhatCameOfEachRevision() {
        busyPorts.add(20);
        supervisor.configure(Map.of("port", "20", "service.pid", "atalaya.link", Settings.REVISION, "a"));
        awaitVerdict("a", Supervisor.Verdict.State.FALLEN_BACK, "Port 20 is in use.");
        supervisor.configure(Map.of("port", "10", "service.pid", "atalaya.link", Settings.REVISION, "b"));
        awaitVerdict("b", Supervisor.Verdict.State.RUNNING, null);
        obstacle.set("No store.");
        awaitVerdict("b", Supervisor.Verdict.State.BLOCKED, null);
        busyPorts.add(10);
        obstacle.set(null);
        awaitVerdict("b", Supervisor.Verdict.State.DOWN, "Port 10 is in use.");

        supervisor.close();
        assertThat(Supervisor.verdicts()).isEmpty();
    }

    private static void awaitVerdict(String revision, Supervisor.Verdict.State state, @Nullable String failure) {
        await().untilAsserted(() -> assertThat(Supervisor.verdicts())
                .containsExactly(new Supervisor.Verdict("link", "atalaya.link", revision, state, failure)));
    }

    @Test
    void aNewPartHasNothingToFallBackOn() {
        supervisor.close();
        try (Supervisor<Integer> successor =
                new Supervisor<>("link", settings -> settings.port("port", 1), this::listen)) {
            successor.configure(Map.of("prot", "20", Settings.LAST_GOOD, "no-such-file"));

            await().until(() -> successor
                    .health(new Tally(), port -> "On " + port + ".")
                    .reason()
                    .endsWith("there are: port. Not started."));
            assertThat(events).containsExactly("open 10", "close 10");
        }
    }

    @Test
    void aMisspeltKeyIsNamed() {
        supervisor.configure(Map.of("prot", "20"));
        awaitHealth(
                Health.State.DEGRADED,
                "prot is not a setting; there are: port. The last good settings stay in force. On 10.");
    }

    @Test
    void settingsThatWillNotStartGiveWayToTheOld() {
        busyPorts.add(20);
        supervisor.configure(Map.of("port", "20"));
        awaitHealth(Health.State.DEGRADED, "Port 20 is in use. The last good settings stay in force. On 10.");
    }

    @Test
    void stopsForAnObstacleAndKeepsTryingAfterIt() {
        obstacle.set("No store.");
        awaitHealth(Health.State.DOWN, "No store.");
        busyPorts.add(10);
        obstacle.set(null);
        awaitHealth(Health.State.DOWN, "Port 10 is in use.");
        busyPorts.clear();
        awaitHealth(Health.State.UP, "On 10.");
        assertThat(events).containsExactly("open 10", "close 10", "open 10");
    }

    @Test
    void aReaderThatThrowsIsNamedAndTriedAgain() {
        readerFault.set(new IllegalStateException("No such model"));
        supervisor.configure(Map.of("port", "20"));
        awaitHealth(
                Health.State.DEGRADED,
                "Its settings cannot be read: No such model. The last good settings stay in force. On 10.");

        readerFault.set(null);
        awaitHealth(Health.State.UP, "On 20.");
    }

    @Test
    void anObstacleThatThrowsIsNamedAndAskedAgain() {
        obstacleFault.set(new IllegalStateException("The store is closing"));
        awaitHealth(Health.State.DEGRADED, "Supervising link fails: The store is closing. On 10.");

        obstacleFault.set(null);
        awaitHealth(Health.State.UP, "On 10.");
        obstacle.set("No store.");
        awaitHealth(Health.State.DOWN, "No store.");
    }

    @Test
    void aPortThatIsTakenIsNamedAndASocketThatDiesIsOpenedAgain() throws IOException {
        List<ServerSocket> opened = new CopyOnWriteArrayList<>();
        try (Supervisor<Integer> door = new Supervisor<>("door", settings -> settings.port("port", 1), port -> {
            opened.add(new ServerSocket(port, 1, InetAddress.getLoopbackAddress()));
            return opened.get(opened.size() - 1);
        })) {
            door.listensOn(port -> "127.0.0.1", port -> port);
            try (ServerSocket other = Loopback.silent()) {
                door.configure(Map.of("port", other.getLocalPort()));
                await().untilAsserted(() -> assertThat(
                                door.health(new Tally(), port -> "").reason())
                        .startsWith("Cannot listen on host 127.0.0.1, port " + other.getLocalPort() + ": "));
            }
            await().until(() -> opened.size() == 1);

            opened.get(0).close();
            await().until(() ->
                    opened.size() == 2 && door.health(new Tally(), port -> "").state() == Health.State.UP);
        }
    }

    private static <T> T unless(AtomicReference<RuntimeException> fault, T value) {
        RuntimeException failure = fault.get();
        if (failure != null) {
            throw failure;
        }
        return value;
    }

    private void awaitHealth(Health.State state, String reason) {
        await().untilAsserted(() -> assertThat(supervisor.health(new Tally(), port -> "On " + port + "."))
                .extracting(Health::state, Health::reason)
                .containsExactly(state, reason));
    }
}
