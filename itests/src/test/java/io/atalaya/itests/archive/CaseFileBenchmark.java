package io.atalaya.itests.archive;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Fix;
import io.atalaya.itests.Load;
import io.atalaya.simulator.iridium.Payloads;
import io.atalaya.simulator.iridium.Samples;
import io.atalaya.simulator.sea.Harbour;
import io.atalaya.simulator.sea.Voyage;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.junit.jupiter.api.Test;

/** A year of one vessel's 10-minute reports, in the archive as it is shipped. */
class CaseFileBenchmark {
    private static final int REPORTS = 365 * 144;

    @Test
    void aYearIsWrittenInUnderTenSeconds() throws Exception {
        try (Appliance appliance = new Appliance("case-file").asShipped("").start()) {
            Traffic.register(appliance);
            Instant start = Instant.now().minus(Duration.ofDays(366)).truncatedTo(ChronoUnit.DAYS);
            Voyage voyage = new Voyage(Harbour.VIGO, 1);
            Load.run(16, REPORTS, i -> {
                Fix fix = voyage.at(start.plusSeconds(600L * i));
                assertThat(appliance
                                .iridium()
                                .deliver(Samples.session(
                                        Samples.IMEI, fix.time(), Payloads.report(Samples.CIR, 0x0B, fix, false))))
                        .isTrue();
            });
            Appliance.soon().atMost(Duration.ofMinutes(5)).until(() -> appliance.count("watch", "seen") >= REPORTS);
            appliance.shell().run("vms:seal");

            long before = System.nanoTime();
            String outcome = appliance
                    .shell()
                    .run("vms:evidence ESP000000001 year.zip --from " + start + " --to " + Instant.now());
            Duration taken = Duration.ofNanos(System.nanoTime() - before);

            System.out.println("Case file of a year: " + taken.toMillis() + " ms, "
                    + Files.size(appliance.home.resolve("year.zip")) + " bytes");
            assertThat(outcome).contains(REPORTS + " positions and " + REPORTS + " frames");
            assertThat(taken).isLessThan(Duration.ofSeconds(10));
        }
    }
}
