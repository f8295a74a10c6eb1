package io.atalaya.itests.archive;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.atalaya.simulator.Ticker;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/**
 * Faults at random under traffic on both carriers, a quarter of them before the last has healed. Nothing may be lost, no part may
 * be up while its backlog is old, and every job must resume.
 */
abstract class Soak {
    private static final int FAULTS = Integer.getInteger("faults");
    private static final List<String> BUNDLES = List.of(
            "codec.iridium",
            "codec.inmarsat",
            "authorization",
            "vault",
            "core",
            "watch",
            "route.iridium.directip",
            "route.inmarsat.les",
            "route.bus",
            "route.forward.flux",
            "route.http.api");

    final Random random = new Random(Long.getLong("seed", 3238));
    private final Map<String, LongSummaryStatistics> secondsToResume = new TreeMap<>();
    private final Map<String, Integer> injected = new TreeMap<>();
    Appliance appliance;

    /** {@code weight} is its share of the faults; {@code inject} returns once its cause is gone. */
    record Fault(String name, int weight, Duration resumesWithin, Executable inject) {}

    /** Starts what the appliance needs, and points it there. */
    abstract void setUp(Path folder) throws Exception;

    abstract List<Fault> ownFaults();

    /** Opens the appliance's database behind its back. */
    abstract Connection database() throws SQLException;

    /** Makes a durable subscription to the positions, or takes it up, and reads until it has had so many different ones. */
    abstract List<JsonObject> readBus(int positions) throws Exception;

    @Test
    final void nothingIsLostAndNoPartIsUpWhileItsBacklogIsOld(@TempDir Path folder) throws Throwable {
        try (Appliance started = new Appliance("soak");
                Traffic traffic = new Traffic(Duration.ofMillis(800))) {
            appliance = started;
            setUp(folder);
            traffic.connect(appliance);
            appliance.configure("atalaya.flux-test", Map.of("recipient", "XEU", "folder", "spool"));
            Traffic.register(appliance.start());
            Appliance.soon().until(() -> appliance.state("flux-test").equals("up"));
            readBus(0);
            traffic.start(List.of(appliance));
            awaitEveryJob();
            BacklogObserver observer = new BacklogObserver(appliance, traffic, this::database);
            try (Ticker unused = new Ticker("observer", Duration.ofMillis(500), observer::look)) {
                injectFaults();
            }
            Set<String> confirmed = traffic.finish();
            int repeats = assertNothingIsLost(confirmed);
            System.out.printf(
                    "%s: %d reports confirmed, %d repeats on the bus; %s%n",
                    getClass().getSimpleName(), confirmed.size(), repeats, observer);
            secondsToResume.forEach((name, seconds) -> System.out.printf(
                    "  %s: %d times; of %d alone, every job resumed in %.0f s on average and %d s at worst%n",
                    name, injected.get(name), seconds.getCount(), seconds.getAverage(), seconds.getMax()));
            assertThat(observer.violations()).isEmpty();
            assertThat(ownFaults())
                    .allSatisfy(fault -> assertThat(secondsToResume
                                    .getOrDefault(fault.name(), new LongSummaryStatistics())
                                    .getMax())
                            .as(fault.name())
                            .isLessThanOrEqualTo(fault.resumesWithin().toSeconds()));
        }
    }

    private void injectFaults() throws Throwable {
        List<Fault> urn = Stream.concat(
                        ownFaults().stream(),
                        Stream.of(
                                new Fault(
                                        "bundle update",
                                        9,
                                        Duration.ofSeconds(30),
                                        () -> appliance
                                                .shell()
                                                .run("bundle:update io.atalaya."
                                                        + BUNDLES.get(random.nextInt(BUNDLES.size())))),
                                new Fault("kill -9", 1, Duration.ofSeconds(90), this::killAndStart)))
                .flatMap(fault -> Collections.nCopies(fault.weight(), fault).stream())
                .toList();
        boolean alone = true;
        for (int number = 1; number <= FAULTS; number++) {
            Fault fault = urn.get(random.nextInt(urn.size()));
            System.out.printf("%s %s %d: %s%n", Instant.now(), getClass().getSimpleName(), number, fault.name());
            fault.inject().execute();
            injected.merge(fault.name(), 1, Integer::sum);
            boolean heals = number == FAULTS || random.nextInt(4) > 0;
            if (heals) {
                long seconds = awaitEveryJob().toSeconds();
                if (alone) {
                    secondsToResume
                            .computeIfAbsent(fault.name(), name -> new LongSummaryStatistics())
                            .accept(seconds);
                }
            }
            alone = heals;
        }
    }

    private void killAndStart() throws IOException {
        appliance.kill();
        appliance.start();
    }

    /** Lets a fault last for some seconds, up to a limit. */
    final void forUpTo(int seconds) {
        Instant end = Instant.now().plusSeconds(1L + random.nextInt(seconds));
        Appliance.soon().until(() -> Instant.now().isAfter(end));
    }

    private Duration awaitEveryJob() {
        Instant start = Instant.now();
        appliance.awaitProgress(Traffic.JOBS);
        return Duration.between(start, Instant.now());
    }

    /** Returns the number of repeats on the bus. */
    private int assertNothingIsLost(Set<String> confirmed) throws Exception {
        Appliance.soon().until(() -> appliance.count("quarantine", "held") == 0);
        assertThat(appliance.shell().rows("vms:positions").stream()
                        .map(Traffic::key)
                        .sorted()
                        .toList())
                .isEqualTo(confirmed.stream().sorted().toList());
        Appliance.soon()
                .untilAsserted(() -> assertThat(appliance
                                .home
                                .resolve("spool")
                                .toFile()
                                .list((parent, name) -> name.endsWith(".xml"))
                                .length)
                        .isEqualTo(confirmed.size()));
        List<JsonObject> published = readBus(confirmed.size());
        assertThat(published.stream().map(Traffic::key).collect(toSet()).equals(confirmed))
                .isTrue();
        assertThat(appliance.shell().run("vms:audit --verify")).startsWith("The trail is whole");
        return published.size() - confirmed.size();
    }

    /** Takes messages until there are so many different ones. */
    static List<JsonObject> takeDistinct(int positions, Callable<JsonObject> next) throws Exception {
        List<JsonObject> messages = new ArrayList<>();
        for (Set<String> keys = new HashSet<>(); keys.size() < positions; ) {
            messages.add(next.call());
            keys.add(Traffic.key(messages.get(messages.size() - 1)));
        }
        return messages;
    }
}
