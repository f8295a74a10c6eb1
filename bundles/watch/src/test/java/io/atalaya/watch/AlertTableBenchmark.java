package io.atalaya.watch;

import io.atalaya.store.TestDatabase;
import io.atalaya.store.TestStore;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AlertTableBenchmark {
    @ParameterizedTest
    @EnumSource
    void aPeriodOfAMillionAlerts(TestDatabase kind, @TempDir Path folder) {
        try (TestStore database = new TestStore(kind, folder, new WatchSchema())) {
            AlertTableTest.ALERTS.benchmark(database);
        }
    }
}
