package io.atalaya.itests.archive;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.atalaya.contract.FaultyPeer;
import io.atalaya.simulator.Ticker;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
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
 * Faults at random under traffic, a quarter of them before the last has healed. Nothing may be lost beyond what a restore says, no number may be
 * used twice, no part may be up while it does no work, and every job must resume.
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

    /** Each bundle that is stopped, and a line that must then be down. */
    private static final Map<String, String> STOPPED = new TreeMap<>(Map.of(
            "watch",
            "watch",
            "codec.iridium",
            "codec-iridium",
            "route.bus",
            "bus",
            "store",
            "store",
            "camel.runtime",
            "commands",
            "route.notify",
            "notify-duty",
            "route.iridium.mail",
            "sbdmail-box",
            "route.forward.naf",
            "naf-test",
            "evidence",
            "evidence"));

    private static final Duration SAYS_SO_WITHIN = Duration.ofSeconds(30);

    final Random random = new Random(Long.getLong("seed", 3238));
    private final Map<String, LongSummaryStatistics> secondsToResume = new TreeMap<>();
    private final Map<String, Integer> injected = new TreeMap<>();
    Appliance appliance;
    private SoakPeers peers;

    /** {@code weight} is its share of the faults; {@code inject} returns once its cause is gone. */
    record Fault(String name, int weight, Duration resumesWithin, Executable inject) {}

    /** Starts what the appliance needs, and points it there. */
    abstract void setUp(Path folder) throws Exception;

    abstract List<Fault> ownFaults();

    /** Returns the positions that may be missing. */
    Set<String> excused() throws SQLException {
        return Set.of();
    }

    /** Opens the appliance's database behind its back. */
    abstract Connection database() throws SQLException;

    /** Makes a durable subscription to the positions, or takes it up, and reads until it has had these. */
    abstract List<JsonObject> readBus(Set<String> positions) throws Exception;

    @Test
    final void nothingIsLostAndNoPartIsUpWhileItDoesNoWork(@TempDir Path folder) throws Throwable {
        try (Appliance started = new Appliance("soak").withOwnClock();
                Traffic traffic = new Traffic(Duration.ofMillis(800));
                SoakPeers others = new SoakPeers(started)) {
            peers = others;
            appliance = started;
            setUp(folder);
            traffic.connect(appliance);
            appliance.configure("atalaya.flux-test", Map.of("recipient", "XEU", "folder", "spool"));
            Traffic.register(appliance.start());
            appliance
                    .shell()
                    .run(
                            "vms:terminal-edit 011000001 --set ircs=EA0001; vms:terminal-edit 021000002 --set ircs=EA0002");
            Appliance.soon().until(() -> appliance.state("flux-test").equals("up"));
            readBus(Set.of());
            traffic.start(List.of(appliance));
            traffic.awaitConfirmations(1);
            BacklogObserver observer = new BacklogObserver(appliance, traffic, this::database);
            try (Ticker unusedMail = peers.start();
                    Ticker unused = new Ticker("observer", Duration.ofMillis(500), observer::look)) {
                awaitEveryJob();
                injectFaults();
            }
            Set<String> confirmed = new HashSet<>(traffic.finish());
            confirmed.addAll(peers.finish());
            int repeats = assertNothingIsLost(confirmed);
            System.out.printf(
                    "%s: %d reports confirmed, %d repeats on the bus; %s%n",
                    getClass().getSimpleName(), confirmed.size(), repeats, observer);
            secondsToResume.forEach((name, seconds) -> System.out.printf(
                    "  %s: %d times; of %d alone, every job resumed in %.0f s on average and %d s at worst%n",
                    name, injected.get(name), seconds.getCount(), seconds.getAverage(), seconds.getMax()));
            assertThat(observer.violations()).isEmpty();
            assertNoRecordNumberIsUsedTwice();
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
                                        5,
                                        Duration.ofSeconds(30),
                                        () -> appliance
                                                .shell()
                                                .run("bundle:update io.atalaya."
                                                        + BUNDLES.get(random.nextInt(BUNDLES.size())))),
                                new Fault("bundle stop", 5, Duration.ofSeconds(30), this::stopABundle),
                                new Fault("clock step", 5, Duration.ofSeconds(30), this::stepTheClock),
                                new Fault("bad mail or AIS peer", 6, Duration.ofSeconds(30), this::spoilAPeer),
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

    final void stopABundle() {
        String bundle = List.copyOf(STOPPED.keySet()).get(random.nextInt(STOPPED.size()));
        appliance.shell().run("bundle:stop io.atalaya." + bundle);
        Appliance.soon()
                .atMost(SAYS_SO_WITHIN)
                .ignoreExceptions()
                .until(() -> appliance.state(STOPPED.get(bundle)).equals("down"));
        forUpTo(8);
        appliance.shell().run("bundle:start io.atalaya." + bundle);
    }

    private void stepTheClock() throws IOException {
        appliance.setClock(Duration.ofMinutes(random.nextInt(10, 2000) * (random.nextBoolean() ? 1L : -1L)));
        forUpTo(12);
        appliance.setClock(Duration.ZERO);
    }

    private void spoilAPeer() {
        String part = List.of("sbdmail-box", "ais-coast", "notify-duty").get(random.nextInt(3));
        List<FaultyPeer.Fault> faults = List.of(FaultyPeer.Fault.values());
        peers.peerOf(part).begin(faults.get(random.nextInt(faults.size())));
        Appliance.soon()
                .atMost(SAYS_SO_WITHIN.multipliedBy(2))
                .alias(part + " says that it does not work")
                .ignoreExceptions()
                .until(() -> List.of("degraded", "down").contains(appliance.state(part)));
        forUpTo(5);
        peers.peerOf(part).end();
    }

    /** A message that is sent again keeps its number. */
    private void assertNoRecordNumberIsUsedTwice() {
        Map<String, Set<String>> byNumber = peers.recipient.fields("RN", "RC", "DA", "TI").stream()
                .collect(groupingBy(fields -> fields.split(" ", 2)[0], toSet()));
        assertThat(byNumber.values()).isNotEmpty().allMatch(messages -> messages.size() == 1);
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
        Map<String, String> jobs = new HashMap<>(Traffic.JOBS);
        jobs.putAll(SoakPeers.JOBS);
        appliance.awaitProgress(jobs);
        return Duration.between(start, Instant.now());
    }

    /** Returns the number of repeats on the bus. */
    private int assertNothingIsLost(Set<String> confirmed) throws Exception {
        Appliance.soon().until(() -> appliance.count("quarantine", "held") == 0);
        List<String> stored = appliance.shell().rows("vms:positions").stream()
                .map(Traffic::key)
                .toList();
        Set<String> kept = new HashSet<>(stored);
        assertThat(kept).hasSameSizeAs(stored);
        assertThat(without(kept, confirmed)).as("invented").isEmpty();
        assertThat(without(without(confirmed, kept), excused())).as("lost").isEmpty();
        System.out.printf(
                "%d positions are missing, all in the periods that restores named%n", confirmed.size() - kept.size());

        Appliance.soon()
                .until(() -> appliance.count("flux-test", "waiting") == 0 && appliance.count("bus", "waiting") == 0);
        Appliance.soon()
                .pollInterval(Duration.ofSeconds(2))
                .untilAsserted(() ->
                        assertThat(without(kept, spooled())).as("not forwarded").isEmpty());
        List<String> published = readBus(kept).stream().map(Traffic::key).toList();
        assertThat(without(Set.copyOf(published), confirmed))
                .as("invented on the bus")
                .isEmpty();
        assertThat(appliance.shell().run("vms:audit --verify")).startsWith("The trail is whole");
        return published.size() - Set.copyOf(published).size();
    }

    private static Set<String> without(Set<String> all, Set<String> some) {
        return all.stream().filter(key -> !some.contains(key)).collect(toSet());
    }

    /** Each terminal's vessel has the same last digit. */
    private Set<String> spooled() throws IOException {
        Set<String> keys = new HashSet<>();
        try (DirectoryStream<Path> documents = Files.newDirectoryStream(appliance.home.resolve("spool"), "*.xml")) {
            for (Path document : documents) {
                String key = Files.readString(document)
                        .replaceFirst(
                                "(?s).*ESP00000000(\\d).*<ram:ObtainedOccurrenceDateTime>\\s*<[^>]+>([^<]+)<.*",
                                "$1 $2");
                keys.add((key.startsWith("2") ? "02100000" : "01100000") + key);
            }
        }
        return keys;
    }

    static List<JsonObject> takeUntil(Set<String> positions, Callable<JsonObject> next) throws Exception {
        List<JsonObject> messages = new ArrayList<>();
        for (Set<String> left = new HashSet<>(positions); !left.isEmpty(); ) {
            messages.add(next.call());
            left.remove(Traffic.key(messages.get(messages.size() - 1)));
        }
        return messages;
    }
}
