package io.atalaya.itests.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import io.atalaya.api.Fix;
import io.atalaya.itests.archive.Appliance;
import io.atalaya.itests.archive.Traffic;
import io.atalaya.simulator.inmarsat.Records;
import io.atalaya.simulator.inmarsat.Station;
import io.atalaya.simulator.sea.Harbour;
import io.atalaya.simulator.sea.Voyage;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Queue;
import org.awaitility.core.ConditionFactory;

/** A station hands over a backlog, and waits for each record to be acknowledged. */
final class InmarsatDownload {
    private static final int RECORDS = 3000;

    private InmarsatDownload() {}

    static void measure(Bench bench) throws IOException {
        Appliance appliance = bench.appliance;
        appliance.shell().run("vms:terminal-add 021000009 inmarsat --imn 422412349 --dnid 1 --member 9 --ocean AOR-E");
        Voyage voyage = new Voyage(Harbour.VIGO, 1);
        Instant start = Instant.now().truncatedTo(ChronoUnit.DAYS).minus(Duration.ofDays(5));
        try (Station station = Traffic.station()) {
            Queue<Bytes> file = station.file(1, 1);
            for (int i = 0; i < RECORDS; i++) {
                Fix fix = voyage.at(start.plusSeconds(120L * i));
                file.add(Records.report(i, 1, fix.time(), 1, 9, Records.position(0x0B, fix)));
            }
            Traffic.connect(appliance, station);
            ConditionFactory closely = Bench.patiently().pollInterval(Duration.ofMillis(10));
            closely.until(() -> file.size() < RECORDS);
            long began = System.nanoTime();
            closely.until(file::isEmpty);
            Figures.report(
                    "  an acknowledged Inmarsat-C download: %.0f records a second",
                    RECORDS / Figures.secondsSince(began));
            assertThat(appliance.count("inmarsat-test", "accepted")).isEqualTo(RECORDS);
            Files.delete(appliance.home.resolve("etc/atalaya.inmarsat-test.cfg"));
        }
    }
}
