package io.atalaya.store.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.store.TestStore;
import io.atalaya.store.sql.Where;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PositionSourceTest {

    @Test
    void theFleetsAndATerminalsListingsSeekInAnIndex(@TempDir Path folder) {
        try (TestStore database = new TestStore(folder)) {
            assertThat(plan(database, PositionSource.AT_THEIR_OWN_TIME, ""))
                    .contains("position_by_time (fix_time>?)")
                    .doesNotContain("SCAN", "B-TREE");
            assertThat(plan(database, PositionSource.AT_THE_CARRIERS_TIME, ""))
                    .contains("position_redated (effective>?)")
                    .doesNotContain("SCAN", "B-TREE");
            assertThat(plan(database, PositionSource.AT_THEIR_OWN_TIME, " and reporter = '011000001'"))
                    .contains("position_once (reporter=? AND fix_time>?)");
            assertThat(plan(database, PositionSource.AT_THE_CARRIERS_TIME, " and reporter = '011000001'"))
                    .contains("position_redated_by_reporter (reporter=? AND effective>?)");
        }
    }

    private static String plan(TestStore database, PositionSource source, String more) {
        String query = "explain query plan select lat from %s where %s%s and %s >= 5 order by %s"
                .formatted(
                        source.tables(), source.condition(), more, source.time(), Where.byTime(source.time(), false));
        return database.store()
                .read(tables -> tables.sql().list(query, row -> {
                    row.skip(3);
                    return row.text();
                }))
                .toString();
    }
}
