package io.atalaya.itests.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import io.atalaya.itests.archive.Appliance;
import io.atalaya.simulator.Elb;
import io.atalaya.simulator.Listener;
import io.atalaya.simulator.SerialSide;
import io.atalaya.simulator.iridium.IridiumTerminal;
import io.atalaya.simulator.sea.Harbour;
import io.atalaya.simulator.sea.Voyage;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;

/** An inspector takes a terminal's whole memory over a cable as fast as loopback, beside live traffic. */
final class SixMonthDump {
    private static final Bytes SECRET = Bytes.fromHex("d0c6fe45".repeat(32));
    private static final int RECORDS = 181 * 144 + 1;

    private final Bench bench;
    private final Instant today = Instant.now().truncatedTo(ChronoUnit.DAYS);

    private record Timing(double seconds, double longestWaitMillis, double relayLagSeconds) {}

    SixMonthDump(Bench bench) {
        this.bench = bench;
    }

    static String serial(int run) {
        return "01600000" + run;
    }

    void measure() throws Exception {
        Runs seconds = new Runs();
        Runs longestWaits = new Runs();
        Runs relayLags = new Runs();
        Figures.report(
                "  a dump of %d records: %.1f s the first time",
                RECORDS, download(Runs.USUAL).seconds());
        for (int run = 0; run < Runs.USUAL; run++) {
            Timing outcome = download(run);
            seconds.add(outcome.seconds());
            longestWaits.add(outcome.longestWaitMillis());
            relayLags.add(outcome.relayLagSeconds());
        }
        Figures.report(
                "    then %s s; the slowest live confirmation %s ms; the relay caught up %s s later",
                seconds, longestWaits, relayLags);
    }

    /** Times the whole command: login, handshake, transfer and report. */
    private Timing download(int run) throws Exception {
        Appliance appliance = bench.appliance;
        String imei = "30023406000000" + run;
        int cir = 9_000_000 + run;
        Elb box = new Elb(new Voyage(Harbour.GIJON, run), today, 0);
        SerialSide port = new SerialSide(new IridiumTerminal(imei, cir, box), SECRET, Clock.systemUTC());
        try (Listener cable =
                new Listener(0, socket -> port.serve(socket.getInputStream(), socket.getOutputStream()))) {
            appliance.configure("atalaya.serial-cable" + run, Map.of("device", "tcp://127.0.0.1:" + cable.port()));
            String secrets = appliance.file("secrets.csv", "serial,secret\n" + serial(run) + "," + SECRET);
            appliance
                    .shell()
                    .run("vms:terminal-add %s iridium --imei %s --cir %d; vms:key-import %s"
                            .formatted(serial(run), imei, cir, secrets));
            Appliance.soon().until(() -> appliance.state("serial-cable" + run).equals("up"));
            return besideLiveTraffic("vms:serial-dump cable%d %s --from %s --to %s"
                    .formatted(run, serial(run), today.minus(Duration.ofDays(181)), today));
        }
    }

    private Timing besideLiveTraffic(String command) throws Exception {
        try (SteadyTraffic traffic = new SteadyTraffic(bench)) {
            long began = System.nanoTime();
            String report = bench.appliance.shell().run(command);
            double seconds = Figures.secondsSince(began);
            assertThat(report).contains("Complete:", "Records    " + RECORDS);
            double longestWait = traffic.finish().percentile(100);
            bench.awaitRelay();
            return new Timing(seconds, longestWait, Figures.secondsSince(began) - seconds);
        }
    }
}
