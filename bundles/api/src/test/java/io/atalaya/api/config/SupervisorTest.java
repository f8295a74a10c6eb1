package io.atalaya.api.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.atalaya.api.health.Health;
import io.atalaya.api.health.Tally;
import java.io.IOException;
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
    private final Supervisor<Integer> supervisor = new Supervisor<>(
            "link", settings -> settings.port("port", 1), this::listen, () -> Optional.ofNullable(obstacle.get()));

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

    private void awaitHealth(Health.State state, String reason) {
        await().untilAsserted(() -> assertThat(supervisor.health(new Tally(), port -> "On " + port + "."))
                .extracting(Health::state, Health::reason)
                .containsExactly(state, reason));
    }
}
