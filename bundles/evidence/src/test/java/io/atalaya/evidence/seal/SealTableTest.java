package io.atalaya.evidence.seal;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.store.TestDatabase;
import io.atalaya.store.TestStore;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SealTableTest {
    /** The expected hashes are a stored format, and were computed apart from this code. */
    @ParameterizedTest
    @EnumSource
    void aRowHasTheSameHashOnEitherDatabase(TestDatabase kind, @TempDir Path folder) {
        try (TestStore database = new TestStore(kind, folder)) {
            database.fill(sql -> {
                sql.update(
                        "insert into frame (id, digest, carrier, link, source, peer, received, bytes, context, header, replay_due) values (1, ?, 'naf', 'intake', 'foreign', 'FRA', 5, ?, '{}', '{\"ircs\":\"F-abc\"}', false)",
                        new byte[1],
                        new byte[] {65});
                sql.update(
                        "insert into position (id, uuid, reporter, carrier, fix_time, received, lat, lon, course, fishing, event, source, frame, ircs) values (1, ?, 'foreign:FRA/F-abc', 'naf', 4, 5, 42.5, ?, 7, true, 'routine', 'foreign', 1, 'FABC')",
                        new byte[16],
                        -0.0);
            });

            assertThat(Stream.of(SealTable.Kind.values())
                            .map(table -> database.store()
                                    .read(tables -> SealTable.of(tables)
                                            .ofFrames(table, List.of(1L))
                                            .get(0)
                                            .hash()
                                            .hex())))
                    .containsExactly("5fceade984d07f41bac9357344484dda", "f43ff35f8a304b4f3d1edb7b8bd80156");
        }
    }
}
