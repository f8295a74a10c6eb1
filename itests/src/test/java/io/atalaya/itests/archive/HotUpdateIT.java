package io.atalaya.itests.archive;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import io.atalaya.itests.Ports;
import io.atalaya.simulator.Ticker;
import io.atalaya.simulator.inmarsat.Records;
import io.atalaya.simulator.inmarsat.Station;
import io.atalaya.simulator.iridium.DirectIpClient;
import io.atalaya.simulator.iridium.Samples;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Replacing bundles of the running archive while both carriers report. */
class HotUpdateIT {
    private static final List<String> OFF_THE_DIRECTIP_PORT =
            List.of("codec.iridium", "codec.inmarsat", "authorization");
    private static final List<String> ROUTES = List.of(
            "route.iridium.directip",
            "route.inmarsat.les",
            "route.serial.link",
            "route.bus",
            "route.forward.naf",
            "route.forward.flux");

    /** Threads of the core and the store, which are not updated here. The last starts once SQLite's log is full. */
    private static final Set<String> STARTED_ON_DEMAND = Set.of(
            "atalaya-command-sender", "atalaya-status", "atalaya-readers:connection-adder", "atalaya-store-checkpoint");

    private static final Instant START = Instant.parse("2025-01-01T00:00:00Z");

    private final List<Instant> sent = new CopyOnWriteArrayList<>();
    private final AtomicInteger retries = new AtomicInteger();

    private static Appliance appliance;
    private static Station station;

    @BeforeAll
    static void start() throws Exception {
        station = Traffic.station();
        appliance = new Appliance("hot-update");
        Traffic.connect(appliance, station);
        appliance.configure("atalaya.serial-test", Map.of("device", "/dev/ttyAbsent"));
        appliance.configure("atalaya.flux-test", Map.of("recipient", "XEU", "folder", "spool"));
        appliance.configure("atalaya.naf-test", Map.of("recipient", "XNE", "url", "http://127.0.0.1:" + Ports.free()));
        Traffic.register(appliance.start());
        awaitAllUp();
    }

    @AfterAll
    static void stop() throws IOException {
        appliance.close();
        station.close();
    }

    @Test
    void updatesUnderTrafficLoseDuplicateAndLeakNothing() throws Exception {
        long loaders;
        Map<String, Long> threads;
        try (Ticker traffic = new Ticker("traffic", Duration.ofMillis(150), this::reportOnBothCarriers)) {
            // A route starts some threads at its first message, and those of a replaced one take 2 s to end.
            appliance.awaitProgress(Traffic.JOBS);
            threads = threads();
            OFF_THE_DIRECTIP_PORT.forEach(this::update);
            assertThat(retries).as("the DirectIP port stayed open").hasValue(0);
            ROUTES.forEach(this::update);
            loaders = bundleLoaders();
            List<String> all = Stream.concat(OFF_THE_DIRECTIP_PORT.stream(), ROUTES.stream())
                    .toList();
            IntStream.range(0, all.size() * Integer.getInteger("updates"))
                    .forEach(round -> update(all.get(round % all.size())));
        }

        Appliance.soon()
                .untilAsserted(() -> assertThat(station.file(1, 1).isEmpty())
                        .as("%s", appliance.status("inmarsat-test"))
                        .isTrue());
        Appliance.soon()
                .untilAsserted(() -> assertThat(appliance.shell().rows("vms:quarantine"))
                        .as("nothing was accepted unchecked, and nothing else waits")
                        .allMatch(frame -> frame.get("reason").getAsString().equals("cir-mismatch"))
                        .hasSameSizeAs(sent));
        for (String terminal : List.of("011000001", "021000002")) {
            assertThat(appliance.shell().rows("vms:positions --terminal " + terminal))
                    .map(position -> Instant.parse(position.get("time").getAsString()))
                    .isEqualTo(sent);
        }
        Appliance.soon().until(() -> appliance.count("quarantine", "held") == sent.size());
        Appliance.soon()
                .until(() ->
                        appliance.home.resolve("spool").toFile().list((folder, name) -> name.endsWith(".xml")).length
                                == 2 * sent.size());
        Appliance.soon()
                .untilAsserted(
                        () -> assertThat(bundleLoaders()).as("class loaders").isLessThanOrEqualTo(loaders));
        Appliance.soon()
                .untilAsserted(() -> assertThat(threads())
                        .allSatisfy((name, count) -> assertThat(count)
                                .as("threads named %s", name)
                                .isLessThanOrEqualTo(threads.getOrDefault(name, 0L))));
    }

    @Test
    void withoutConfirmationAnUpdateFinishesTheConnectionsThatWereAccepted() throws Exception {
        int port = Ports.free();
        String imei = "300234010000030";
        // With no CFR, nothing of it is spooled.
        appliance.shell().run("vms:terminal-add 011000003 iridium --imei " + imei + " --cir 3");
        appliance.configure("atalaya.iridium-unconfirmed", Map.of("port", port, "confirm", false));
        Appliance.soon().until(() -> appliance.state("iridium-unconfirmed").equals("up"));
        assertThat(new DirectIpClient(Ports.loopback(port)).deliver(Samples.session(imei, START, Bytes.EMPTY)))
                .isFalse();
        Bytes message = Samples.report(imei, 3, START);
        try (Socket slow = new Socket(InetAddress.getLoopbackAddress(), port)) {
            slow.getOutputStream().write(message.slice(0, 10).toArray());
            CompletableFuture<Void> update = CompletableFuture.runAsync(() -> update("route.iridium.directip"));
            Appliance.soon().pollInterval(Duration.ofMillis(20)).until(() -> !Ports.isListening(port));
            slow.getOutputStream().write(message.slice(10, message.length()).toArray());
            update.join();
        }
        assertThat(appliance.shell().rows("vms:positions --terminal 011000003")).hasSize(1);
    }

    /** Each round also sends a report with another's CIR, which must never get through. */
    private void reportOnBothCarriers() {
        Instant time = START.plusSeconds(900L * sent.size());
        station.file(1, 1).add(Records.report(1, 1, time, 1, 1, Records.position(0x0B, Samples.fix(time))));
        Stream.of(
                        Samples.report(Samples.IMEI, Samples.CIR, time),
                        Samples.report(Samples.IMEI, 999, time.plusSeconds(60)))
                .forEach(this::deliverAsIridiumDoes);
        sent.add(time);
    }

    private void deliverAsIridiumDoes(Bytes message) {
        CompletableFuture.runAsync(() -> Appliance.soon()
                        .pollInterval(Duration.ofMillis(20))
                        .until(() -> {
                            try {
                                if (appliance.iridium().deliver(message)) {
                                    return true;
                                }
                            } catch (IOException e) {
                                assertThat(e).isInstanceOf(SocketException.class);
                            }
                            retries.incrementAndGet();
                            return false;
                        }))
                .join();
    }

    private void update(String bundle) {
        appliance.shell().run("bundle:update io.atalaya." + bundle);
        awaitAllUp();
    }

    private static void awaitAllUp() {
        Appliance.soon()
                .until(() -> appliance.parts().stream()
                        .noneMatch(part ->
                                part.get("reason").getAsString().matches("Starting.*|Not running.*|Applying.*")));
    }

    /** A histogram collects the garbage first. */
    private long bundleLoaders() throws IOException {
        return appliance
                .jcmd("GC.class_histogram")
                .lines()
                .filter(line -> line.endsWith("$BundleClassLoader"))
                .mapToLong(line -> Long.parseLong(line.strip().split(" +", -1)[1]))
                .sum();
    }

    /** Counts, by name, the threads that our bundles and their routes start. */
    private Map<String, Long> threads() throws IOException {
        return appliance
                .jcmd("Thread.print")
                .lines()
                .filter(line -> line.matches("\"(atalaya-|Camel )(?!.*Executor).*"))
                .map(line -> line.replaceFirst("\"(.*?)\".*", "$1").replaceAll(" #\\d+", ""))
                .filter(name -> !STARTED_ON_DEMAND.contains(name))
                .collect(groupingBy(name -> name, counting()));
    }
}
