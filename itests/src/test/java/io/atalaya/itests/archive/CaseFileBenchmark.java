package io.atalaya.itests.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

/** A year of one vessel's 10-minute reports, in the archive as it is shipped. */
class CaseFileBenchmark {
    private static final int REPORTS = Traffic.REPORTS_A_YEAR;

    @Test
    void aYearIsWrittenInUnderTenSeconds() throws Exception {
        try (Appliance appliance = new Appliance("case-file").asShipped("").start()) {
            Instant start = Traffic.sendAYear(appliance);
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
