package io.atalaya.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ListingsBenchmark {
    @ParameterizedTest
    @EnumSource
    void aPeriodOfAMillionCommands(TestDatabase kind, @TempDir Path folder) {
        try (TestStore database = new TestStore(kind, folder)) {
            ListingsTest.COMMANDS.benchmark(ListingsTest.withATerminal(database));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aDayInAZoneOfTenMillionPositions(TestDatabase kind, @TempDir Path folder) {
        try (TestStore database = new TestStore(kind, folder)) {
            Duration taken = ListingsTest.listADayInAZone(database, 10_000_000);
            System.out.printf("A day in a zone on %s: %d ms%n", kind, taken.toMillis());
            assertThat(taken).isLessThan(Duration.ofSeconds(1));
        }
    }
}
