package io.atalaya.forwarding;

import io.atalaya.queue.QueueSchema;
import io.atalaya.store.TestDatabase;
import io.atalaya.store.TestStore;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ForwardTableBenchmark {
    @ParameterizedTest
    @EnumSource
    void aPeriodOfAMillionMessages(TestDatabase kind, @TempDir Path folder) {
        try (TestStore database = new TestStore(kind, folder, new QueueSchema(), new ForwardingSchema())) {
            ForwardTableTest.SENT.benchmark(database);
        }
    }
}
