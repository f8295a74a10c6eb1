package io.atalaya.itests.benchmark;

import java.util.Map;
import org.junit.jupiter.api.Test;

/** The figures that a change is likeliest to move, in five minutes. */
class DailyBenchmark {
    @Test
    void ratesAndTheLongestWait() throws Exception {
        Figures.begin();
        try (Bench bench = new Bench("daily", Fleet.USUAL)) {
            bench.start();
            bench.register();
            bench.warmUp();
            bench.compareWithBaselineOrFloor(Map.of());
            bench.checkAllWereAccepted();
            InmarsatDownload.measure(bench);
            new Administration(bench).importTerminals();
        }
    }
}
