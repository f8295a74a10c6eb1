package io.atalaya.evidence.seal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.Bytes;
import io.atalaya.api.evidence.CaseFiles;
import io.atalaya.api.language.Language;
import io.atalaya.evidence.EvidenceSchema;
import io.atalaya.store.Store;
import io.atalaya.store.TestDatabase;
import io.atalaya.store.TestStore;
import io.atalaya.zones.ZonesSchema;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OlderSealsTest {
    @ParameterizedTest
    @EnumSource
    void aSealOfRelease110StaysWholeAndThenCoversWhatItExcused(TestDatabase kind, @TempDir Path folder) {
        try (TestStore database = new TestStore(kind, folder, new EvidenceSchema(), new ZonesSchema())) {
            Store store = database.store();
            Consumer<String> alter = sql -> store.change(tables -> tables.sql().update(sql));
            store.change(tables -> {
                tables.sql()
                        .update(
                                "insert into frame (id, digest, carrier, link, source, peer, received, bytes, context, header, reason, detail, replay_due) values (1, ?, 'naf', 'intake', 'foreign', 'FRA', 5, ?, '{}', '{}', 'malformed', 'No.', false)",
                                new byte[1],
                                new byte[1]);
                tables.sql()
                        .update(
                                "insert into position (id, uuid, reporter, carrier, fix_time, received, event, source, frame) values (1, ?, 'foreign:FRA/F', 'naf', 4, 5, 'routine', 'foreign', 1)",
                                (Object) new byte[16]);
                SealTable table = SealTable.of(tables);
                Bytes frames = SealedHashes.pack(table.withIds(SealTable.Kind.FRAMES, List.of(1L)));
                Bytes positions = SealedHashes.pack(table.withIds(SealTable.Kind.POSITIONS, List.of(1L)));
                tables.audit()
                        .record(
                                Seal.ACTION,
                                "1 frames and 1 positions",
                                Map.of(),
                                Seal.fields(1, 1, frames, positions, true));
                table.add(1, 1, frames, positions);
            });
            alter.accept("update position set cfr = 'FRA000000001'");
            assertThat(new SealCheck(store).run().faults()).isEmpty();

            new Sealer(store).seal();
            CaseFiles.Request request =
                    new CaseFiles.Request("FRA000000001", Instant.EPOCH, Instant.ofEpochSecond(1), Language.EN, false);
            PeriodCheck.require(store, request);
            assertThat(new SealCheck(store).run().faults()).isEmpty();

            alter.accept("update position set cfr = 'FRA000000002'");
            alter.accept("update frame set detail = 'Full.'");
            assertThat(new SealCheck(store).run().faults()).hasSize(2).allMatch(fault -> fault.endsWith("changed 1."));
            alter.accept("delete from position");
            assertThatThrownBy(() -> PeriodCheck.require(store, request))
                    .hasMessageStartingWith("Position 1, of frame 1, was removed");
        }
    }
}
