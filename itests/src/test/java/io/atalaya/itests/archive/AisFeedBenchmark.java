package io.atalaya.itests.archive;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import io.atalaya.simulator.iridium.Samples;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** Times confirmations with and without a feed of 5,000 AIS lines a second, in turns. */
class AisFeedBenchmark {
    private static final int LINES_EACH_TENTH = 500;
    private static final int ROUNDS = 4;
    private static final Duration SPELL = Duration.ofSeconds(4);

    private final AtomicBoolean feeding = new AtomicBoolean();
    private final AtomicLong sent = new AtomicLong();
    private Instant next = Instant.parse("2024-01-01T00:00:00Z");

    @Test
    void aBusyFeedDoesNotSlowConfirmations() throws Exception {
        ScheduledExecutorService coast = Executors.newSingleThreadScheduledExecutor();
        try (Appliance appliance = new Appliance("ais-feed");
                ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            appliance.configure("atalaya.ais-coast", Map.of("device", "tcp://127.0.0.1:" + server.getLocalPort()));
            appliance.start();
            appliance
                    .shell()
                    .run("vms:terminal-add 011000003 iridium --imei " + Samples.IMEI
                            + " --cir 3 --cfr ESP000000003 --set mmsi=224000001");
            appliance.deploy("atalaya-ais");
            server.setSoTimeout(60_000);
            try (Socket feed = server.accept()) {
                ScheduledFuture<?> feeder = coast.scheduleAtFixedRate(() -> feed(feed), 0, 100, TimeUnit.MILLISECONDS);
                List<Long> without = new ArrayList<>();
                List<Long> with = new ArrayList<>();
                // The first round only warms up.
                for (int round = 0; round <= ROUNDS; round++) {
                    feeding.set(true);
                    confirm(appliance, round == 0 ? new ArrayList<>() : with);
                    feeding.set(false);
                    confirm(appliance, round == 0 ? new ArrayList<>() : without);
                }
                feeder.cancel(false);

                Appliance.soon().until(() -> appliance.count("ais-coast", "lines") == sent.get());
                System.out.printf("Confirmations with no AIS: %s. With it: %s.%n", describe(without), describe(with));
                assertThat(sent.get()).isGreaterThan(4500 * SPELL.toSeconds() * (ROUNDS + 1));
                assertThat(percentile(with, 50)).isLessThan(1.5 * percentile(without, 50));
            }
        } finally {
            coast.shutdownNow();
        }
    }

    private void feed(Socket feed) {
        try {
            if (feeding.get()) {
                feed.getOutputStream()
                        .write((StrangersCarriersIT.AIS + "\r\n")
                                .repeat(LINES_EACH_TENTH)
                                .getBytes(US_ASCII));
                sent.addAndGet(LINES_EACH_TENTH);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void confirm(Appliance appliance, List<Long> nanos) throws IOException {
        for (long end = System.nanoTime() + SPELL.toNanos(); System.nanoTime() - end < 0; ) {
            next = next.plusSeconds(120);
            Bytes report = Samples.report(Samples.IMEI, 3, next);
            long start = System.nanoTime();
            assertThat(appliance.iridium().deliver(report)).isTrue();
            nanos.add(System.nanoTime() - start);
        }
    }

    private static String describe(List<Long> nanos) {
        return "%d, median %.2f ms, 99th percentile %.2f ms"
                .formatted(nanos.size(), percentile(nanos, 50), percentile(nanos, 99));
    }

    private static double percentile(List<Long> nanos, int percent) {
        return nanos.stream().sorted().toList().get(nanos.size() * percent / 100) / 1e6;
    }
}
