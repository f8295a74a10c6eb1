package io.atalaya.itests.archive;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import io.atalaya.itests.Load;
import io.atalaya.itests.Samples;
import io.atalaya.simulator.iridium.DirectIpClient;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** 2,000 terminals that report in turn, each a minute on from its last: yesterday's backlog. */
final class BenchmarkFleet {
    static final int TERMINALS = 2000;

    private final Instant start = Instant.now().minus(Duration.ofDays(1)).truncatedTo(ChronoUnit.MINUTES);
    private final AtomicInteger sent = new AtomicInteger();

    static String terminalFile() {
        return IntStream.range(0, TERMINALS)
                .mapToObj(i -> "05%07d,iridium,%s,%d,127.0.0.1,ESP5%08d".formatted(i, imei(i), i + 1, i))
                .collect(joining("\n", "serial,carrier,imei,cir,csp_ip,cfr\n", ""));
    }

    private static String imei(int terminal) {
        return Long.toString(300_234_050_000_000L + terminal);
    }

    /** @param beforeFirstByte is given the report's {@link Traffic#key} */
    void deliver(DirectIpClient link, Consumer<String> beforeFirstByte) throws IOException {
        int number = sent.getAndIncrement();
        int terminal = number % TERMINALS;
        Instant time = start.plusSeconds(60L * (number / TERMINALS));
        Bytes message = Samples.report(imei(terminal), terminal + 1, time);
        String key = "0" + (50_000_000 + terminal) + " " + time;
        beforeFirstByte.accept(key);
        assertThat(link.deliver(message)).isTrue();
    }

    /** Returns confirmed messages a second, one to a connection. */
    double rate(DirectIpClient link, int connections, Duration length) {
        int before = sent.get();
        long began = System.nanoTime();
        Load.run(connections, connections, worker -> {
            while (System.nanoTime() - began < length.toNanos()) {
                deliver(link, key -> {});
            }
        });
        return (sent.get() - before) * 1e9 / (System.nanoTime() - began);
    }

    int sent() {
        return sent.get();
    }
}
