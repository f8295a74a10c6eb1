package io.atalaya.itests.archive;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.FormatMethod;
import io.atalaya.api.Bytes;
import io.atalaya.itests.Ports;
import io.atalaya.itests.Samples;
import io.atalaya.simulator.iridium.DirectIpClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.qpid.protonj2.client.Receiver;
import org.junit.jupiter.api.Test;

/** Drives the shipped archive, with the relay and the watch running, and prints its figures beside the floor's. */
class GatewayBenchmark {
    private static final Duration RUN = Duration.ofSeconds(Integer.getInteger("seconds", 4));
    private static final int WARM_UP_RUNS = 5;

    private final BenchmarkFleet fleet = new BenchmarkFleet();

    @Test
    void measure() throws Exception {
        try (Appliance appliance = new Appliance("benchmark").asShipped(System.getProperty("gatewayOptions", ""))) {
            double[] floor = floor(appliance.home);
            long launched = System.nanoTime();
            appliance.launch();
            Appliance.soon()
                    .ignoreExceptions()
                    .until(() ->
                            appliance.iridium().deliver(Samples.session(Samples.IMEI, Instant.now(), Bytes.EMPTY)));
            report("First start to first confirmation: %.1f s", (System.nanoTime() - launched) / 1e9);
            Appliance.soon()
                    .ignoreExceptions()
                    .until(() -> appliance.state("watch").equals("up"));
            appliance.shell().run("vms:import " + appliance.file("fleet.csv", BenchmarkFleet.terminalFile()));

            fleet.rate(appliance.iridium(), 64, RUN.multipliedBy(WARM_UP_RUNS));
            double one = median(() -> fleet.rate(appliance.iridium(), 1, RUN));
            report("1 connection: %.0f a second; the floor %.0f; ratio %.2f", one, floor[0], one / floor[0]);
            double many = median(() -> fleet.rate(appliance.iridium(), 64, RUN));
            report("64 connections: %.0f a second; the floor %.0f; ratio %.2f", many, floor[1], many / floor[1]);

            long burstEnd = System.nanoTime();
            Appliance.soon().forever().until(() -> appliance.count("bus", "waiting") == 0);
            report("The relay caught up %.1f s after the load ended", (System.nanoTime() - burstEnd) / 1e9);
            Appliance.soon().forever().until(() -> appliance.count("watch", "seen") >= fleet.sent());
            report("The watch caught up %.1f s after the load ended", (System.nanoTime() - burstEnd) / 1e9);
            report("First byte to subscriber at 200 a second, p99: %.0f ms", latency(appliance));
            report("Peak resident memory after %d messages: %d MB", fleet.sent(), peakResidentMegabytes(appliance));
            assertThat(appliance.count("iridium-main", "accepted")).isEqualTo(fleet.sent());
            appliance.stop();
            report(
                    "Disk for each position, with its frame: %d bytes",
                    Files.size(appliance.home.resolve("var/store/atalaya.db")) / fleet.sent());
        }
    }

    private static double[] floor(Path folder) throws IOException {
        int port = Ports.free();
        Process server = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        Path.of("target", "test-classes").toString(),
                        Floor.class.getName(),
                        Integer.toString(port),
                        folder.resolve("floor.log").toString())
                .redirectErrorStream(true)
                .start();
        try {
            DirectIpClient link = new DirectIpClient(Ports.loopback(port));
            BenchmarkFleet fleet = new BenchmarkFleet();
            Appliance.soon().ignoreExceptions().untilAsserted(() -> fleet.deliver(link, key -> {}));
            fleet.rate(link, 64, RUN);
            return new double[] {median(() -> fleet.rate(link, 1, RUN)), median(() -> fleet.rate(link, 64, RUN))};
        } finally {
            server.destroyForcibly();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failed delivery leaves the subscriber short, which fails the run.
    private double latency(Appliance appliance) throws Exception {
        Map<String, Long> began = new ConcurrentHashMap<>();
        long[] nanos = new long[(int) (200 * RUN.toSeconds() * 2)];
        ScheduledExecutorService pacer = Executors.newScheduledThreadPool(8);
        try (AmqpClient client = new AmqpClient(appliance)) {
            Receiver positions = client.subscribe("vms.positions");
            for (int i = 0; i < nanos.length; i++) {
                pacer.schedule(
                        () -> {
                            fleet.deliver(appliance.iridium(), key -> began.put(key, System.nanoTime()));
                            return true;
                        },
                        100 + 5L * i,
                        TimeUnit.MILLISECONDS);
            }
            for (int i = 0; i < nanos.length; i++) {
                long sent = began.get(Traffic.key(AmqpClient.take(positions, 1).get(0)));
                nanos[i] = System.nanoTime() - sent;
            }
        } finally {
            pacer.shutdown();
        }
        Arrays.sort(nanos);
        return nanos[nanos.length * 99 / 100] / 1e6;
    }

    private static long peakResidentMegabytes(Appliance appliance) throws IOException {
        return Files.readAllLines(Path.of("/proc", Long.toString(appliance.pid()), "status")).stream()
                .filter(line -> line.startsWith("VmHWM"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
                .sum();
    }

    private static double median(DoubleSupplier run) {
        return DoubleStream.generate(run).limit(3).sorted().toArray()[1];
    }

    @FormatMethod
    private static void report(String format, Object... figures) {
        System.out.println("BENCHMARK " + String.format(Locale.ROOT, format, figures));
    }
}
