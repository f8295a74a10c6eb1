package io.atalaya.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.evidence.Selection;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Fills a table whose listing uses {@code PeriodPages}, and checks that a period is found wherever it lies. Every 100th row is a late
 * one, dated among the first.
 *
 * @param table with its columns, of which the first is the id and the second the time
 * @param others the values of the other columns, in SQL; {@code n} is the row's number
 */
public record PeriodCheck(String table, String others, BiFunction<Store, Selection, Stream<Long>> listing) {
    /** The second half of the rows come after a restore. */
    private static final long RESTORE_GAP = 1L << 40;

    /** Returns how long the slowest listing of 50 took. */
    public Duration run(TestStore database, int rows) {
        // Few rows must still span several of the index's blocks, with one row on a block's very edge.
        int idsApart = rows < 50_000 ? 16 : 1;
        database.fill(sql -> sql.update(
                "with recursive turn(n) as (select cast(1 as bigint) union all select n + 1 from turn where n < ?) insert into "
                        + table + " select n * " + idsApart + " + case when n > " + rows / 2 + " then " + RESTORE_GAP
                        + " else 0 end, case when n % 100 = 0 then n / 100 else n end * 1000, "
                        + others + " from turn",
                rows));
        assertThat(listing.apply(database.store(), new Selection(null, null, null, 1)))
                .containsExactly((long) rows * idsApart + RESTORE_GAP);
        Duration slowest = Duration.ZERO;
        for (List<Integer> seconds : List.of(
                List.of(1, 20),
                List.of(rows / 2, rows / 2 + 1500),
                List.of(1, rows / 2),
                List.of(1, rows),
                List.of(rows + 1, rows + 9))) {
            List<Long> ids = LongStream.rangeClosed(1, rows)
                    .filter(id -> {
                        long second = id % 100 == 0 ? id / 100 : id;
                        return second >= seconds.get(0) && second <= seconds.get(1);
                    })
                    .map(n -> n * idsApart + (n > rows / 2 ? RESTORE_GAP : 0))
                    .boxed()
                    .toList();
            IntFunction<List<Long>> period = latest -> listing.apply(
                            database.store(),
                            new Selection(
                                    null,
                                    Instant.ofEpochSecond(seconds.get(0)),
                                    Instant.ofEpochSecond(seconds.get(1)),
                                    latest))
                    .toList();

            long before = System.nanoTime();
            List<Long> latest = period.apply(50);
            slowest = Collections.max(List.of(slowest, Duration.ofNanos(System.nanoTime() - before)));

            assertThat(latest).as("%s", seconds).isEqualTo(ids.subList(Math.max(0, ids.size() - 50), ids.size()));
            assertThat(period.apply(0)).as("%s", seconds).isEqualTo(ids);
        }
        return slowest;
    }

    /** Holds the listing of a million rows to its target. */
    public void benchmark(TestStore database) {
        Duration slowest = run(database, 1_000_000);
        System.out.printf("The slowest period of %s: %d ms%n", table.replaceFirst(" .*", ""), slowest.toMillis());
        assertThat(slowest).isLessThan(Duration.ofMillis(200));
    }
}
