package io.atalaya.itests.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import io.atalaya.itests.archive.Appliance;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.awaitility.core.ConditionFactory;

/** The shipped archive with its shipped JVM options, and the fleet that reports to it. */
final class Bench implements Contender, AutoCloseable {
    static final Duration RUN = Duration.ofSeconds(Integer.getInteger("seconds", 60));
    /** About as many as Iridium keeps for a centre that does not answer. */
    private static final int BACKLOG = 10_000;

    private static final Duration WARM_UP = Duration.ofSeconds(Integer.getInteger("warmUpSeconds", 60));

    final Appliance appliance;
    final Fleet fleet;
    private int sentBeforeLaunch;

    Bench(String name, int terminals) throws IOException, InterruptedException {
        this(new Appliance("benchmark-" + name).asShipped(System.getProperty("gatewayOptions", "")), terminals);
    }

    private Bench(Appliance appliance, int terminals) {
        this.appliance = appliance;
        fleet = new Fleet(terminals);
    }

    void start() throws IOException {
        appliance.start();
        sentBeforeLaunch = fleet.sent();
    }

    void measureRestarts() throws IOException, InterruptedException {
        Runs confirmed = new Runs();
        Runs watched = new Runs();
        Runs drained = new Runs();
        for (int run = 0; run < Runs.USUAL; run++) {
            awaitRelay();
            appliance.stop();
            long launched = System.nanoTime();
            appliance.launch();
            patiently().ignoreExceptions().untilAsserted(() -> fleet.deliver(appliance.iridium(), key -> {}));
            confirmed.add(Figures.secondsSince(launched));
            patiently().ignoreExceptions().until(() -> appliance.count("watch", "seen") > 0);
            watched.add(Figures.secondsSince(launched));
            long began = System.nanoTime();
            fleet.send(BACKLOG, appliance.iridium(), 1);
            drained.add(Figures.secondsSince(began));
        }
        Figures.report("  start to first confirmation: %s s; to the watch's first position %s s", confirmed, watched);
        Figures.report("    then a backlog of %,d, one at a time and with no warm-up: %s s", BACKLOG, drained);
    }

    /** Returns a contender that runs while this gateway stands still, so that its housekeeping slows no other. */
    Contender asideFor(Contender other) {
        return connections -> {
            signal("-STOP");
            try {
                return other.run(connections);
            } finally {
                signal("-CONT");
            }
        };
    }

    /** Compares the rates with those of the archive that {@code -Dbaseline} names, which runs with these store settings, or else with the floor's. */
    void compareWithBaselineOrFloor(Map<String, ?> baselinesStore) throws IOException, InterruptedException {
        String archive = System.getProperty("baseline", "");
        if (archive.isEmpty()) {
            try (Floor floor = new Floor()) {
                compareWith("the floor", floor.warmUp());
            }
            return;
        }
        assertThat(Path.of(archive))
                .as("-Dbaseline, which needs an absolute path")
                .isRegularFile();
        try (Bench baseline = new Bench(new Appliance("benchmark-baseline", archive).asShipped(""), Fleet.USUAL)) {
            baseline.appliance.configure("atalaya.store", baselinesStore);
            baseline.start();
            baseline.register();
            baseline.warmUp();
            compare(baseline.asideFor(this), "the baseline", asideFor(baseline));

            baseline.checkAllWereAccepted();
        }
    }

    private void signal(String name) {
        try {
            assertThat(new ProcessBuilder("sh", "-c", "kill " + name + " " + appliance.pid())
                            .start()
                            .onExit()
                            .join()
                            .exitValue())
                    .isZero();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void register() throws IOException {
        appliance.shell().run("vms:import " + appliance.file("fleet.csv", fleet.terminalFile()));
        appliance.shell().run("vms:zone-import " + appliance.file("zones.json", Fleet.zoneFile()));
    }

    void warmUp() {
        fleet.rate(appliance.iridium(), 64, WARM_UP.dividedBy(2));
        fleet.rate(appliance.iridium(), 1, WARM_UP.dividedBy(2));
        awaitWatch();
    }

    /** Delivers a message that is not the fleet's. */
    void deliverAside(Bytes message) throws IOException {
        assertThat(appliance.iridium().deliver(message)).isTrue();
        sentBeforeLaunch--;
    }

    /** Sends these many, 64 at a time. */
    void send(int messages) {
        fleet.send(messages, appliance.iridium(), 64);
    }

    @Override
    public double run(int connections) {
        int before = fleet.sent();
        long began = System.nanoTime();
        Duration processor = processorTime();
        fleet.rate(appliance.iridium(), connections, RUN);
        awaitWatch();
        int messages = fleet.sent() - before;
        double rate = messages / Figures.secondsSince(began);
        System.out.printf(
                "    %s, %d at a time: %.0f a second, and %d µs of processor for each%n",
                appliance.home.getFileName(),
                connections,
                rate,
                processorTime().minus(processor).toNanos() / 1000 / messages);
        return rate;
    }

    private Duration processorTime() {
        return ProcessHandle.of(appliance.pid())
                .orElseThrow()
                .info()
                .totalCpuDuration()
                .orElseThrow();
    }

    /** Takes turns with the other, so that both meet the machine in the same state. */
    void compareWith(String name, Contender other) throws IOException {
        compare(this, name, other);
    }

    static void compare(Contender one, String name, Contender other) throws IOException {
        for (int connections : List.of(1, 64)) {
            Runs theirs = new Runs();
            Runs ours = new Runs();
            for (int run = 0; run < Integer.getInteger("runs", Runs.USUAL); run++) {
                theirs.add(other.run(connections));
                ours.add(one.run(connections));
            }
            Figures.report(
                    "  %d at a time: %s a second; %s %s; ratio %.2f",
                    connections, ours, name, theirs, ours.median() / theirs.median());
        }
    }

    void awaitRelay() {
        patiently().until(() -> appliance.count("bus", "waiting") == 0);
    }

    void awaitWatch() {
        patiently().until(() -> appliance.count("watch", "seen") >= fleet.sent() - sentBeforeLaunch);
    }

    /** A quarantined or repeated message is confirmed too, and costs less. */
    void checkAllWereAccepted() {
        assertThat(appliance.count("iridium-main", "accepted")).isEqualTo(fleet.sent() - sentBeforeLaunch);
        assertThat(appliance.count("watch", "unregistered")).isZero();
    }

    long residentMegabytes() throws IOException {
        return megabytes("VmRSS");
    }

    long peakMegabytes() throws IOException {
        return megabytes("VmHWM");
    }

    /** Has the kernel count the peak anew. */
    void forgetPeak() throws IOException {
        Files.writeString(Path.of("/proc", Long.toString(appliance.pid()), "clear_refs"), "5");
    }

    private long megabytes(String field) throws IOException {
        return Files.readAllLines(Path.of("/proc", Long.toString(appliance.pid()), "status")).stream()
                .filter(line -> line.startsWith(field))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1_000_000)
                .sum();
    }

    Path database() {
        return appliance.home.resolve("var/store/atalaya.db");
    }

    static ConditionFactory patiently() {
        return Appliance.soon().atMost(Duration.ofMinutes(10));
    }

    /** The database goes, since it runs to gigabytes. The log stays. */
    @Override
    public void close() throws IOException {
        appliance.close();
        Files.deleteIfExists(database());
    }
}
