package io.atalaya.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Bytes;
import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.evidence.Correction;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Times a move of a year of quarter-hourly reports, stored among those of four other terminals. */
class CorrectionBenchmark {
    private static final int REPORTS = 365 * 96;
    private static final String FORMER = "ESP000000000";
    private static final String VESSEL = "ESP00000000B";

    @ParameterizedTest
    @EnumSource
    void aYear(TestDatabase kind, @TempDir Path folder) {
        try (TestStore database = new TestStore(kind, folder)) {
            Store store = database.store();
            store.change(tables -> tables.frames()
                    .add(
                            new Frame("any", "link", Source.LIVE, "peer", Instant.EPOCH, Bytes.EMPTY, Map.of()),
                            new Verdict(Map.of(), null, null, null)));
            database.fill(sql -> sql.update("""
                    with recursive n (i) as (select cast(0 as bigint) union all select i + 1 from n where i + 1 < ?)
                    insert into position (uuid, reporter, carrier, cfr, fix_time, received, lat, lon, event, source, frame)
                    select ?, '01100000' || (i % 5), 'any', 'ESP00000000' || (i % 5), i / 5 * 900000, i / 5 * 900000, 42, -9, 'routine', 'live', 1
                    from n""", 5 * REPORTS, new byte[16]));
            Instant end = Instant.EPOCH.plus(Duration.ofDays(365));

            assertThat(timed(
                            kind + " move",
                            () -> store.write(tables -> tables.corrections()
                                    .move(new Serial("011000000"), VESSEL, Instant.EPOCH, null, end))))
                    .extracting(Correction::positions)
                    .containsExactly((long) REPORTS);
            for (String track : List.of("ESP000000001", "ESP000000001", VESSEL, FORMER)) {
                assertThat(timed(
                                kind + " last 10 of " + track,
                                () -> store.read(tables -> tables.positions().track(track, end, true, 10))))
                        .hasSize(track.equals(FORMER) ? 0 : 10);
            }
            assertThat(timed(
                            kind + " check",
                            () -> store.read(tables -> tables.corrections().faults())))
                    .isEmpty();
        }
    }

    private static <T> List<T> timed(String what, Supplier<List<T>> work) {
        long start = System.nanoTime();
        List<T> result = work.get();
        System.out.printf("%s: %d ms%n", what, (System.nanoTime() - start) / 1_000_000);
        return result;
    }
}
