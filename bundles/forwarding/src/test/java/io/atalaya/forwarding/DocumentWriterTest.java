package io.atalaya.forwarding;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Source;
import io.atalaya.api.config.Settings;
import io.atalaya.api.forward.Forwarded;
import io.atalaya.api.register.Vessel;
import io.atalaya.queue.QueueSchema;
import io.atalaya.store.Dating;
import io.atalaya.store.TestClock;
import io.atalaya.store.TestStore;
import io.atalaya.store.VesselTable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocumentWriterTest {
    private static final String CFR = "ESP000099999";

    @Test
    void eachFixGoesUnderTheNameFlagAndCallSignOfItsOwnTime(@TempDir Path folder) {
        ScriptedFormat format = new ScriptedFormat();
        format.mostPositions = 10;
        DocumentWriter writer = new DocumentWriter(
                "naf",
                Settings.read(Map.of("recipient", "XNE"), given -> RecipientSettings.read(given, none -> format)),
                new TestClock());
        Vessel before = new Vessel(CFR, Map.of("vessel", "UNO", "flag", "ESP", "ircs", "EA1"));
        Vessel after = new Vessel(CFR, Map.of("vessel", "DOIS", "flag", "PRT", "ircs", "CS2"));
        try (TestStore database = new TestStore(folder, new QueueSchema(), new ForwardingSchema())) {
            database.store().change(tables -> {
                tables.vessels().save(new VesselTable.Entry(0, before, Map.of()));
                tables.vessels()
                        .save(
                                new VesselTable.Entry(
                                        tables.vessels().find(CFR).orElseThrow().id(), after, Map.of()),
                                Dating.at(Positions.MIDNIGHT.plusSeconds(9000)));
                Stream.of(1, 2, 3)
                        .forEach(hour -> ForwardTable.of(tables)
                                .add("naf", Positions.at(hour, 42, Source.LIVE), 0, Forwarded.Type.POSITION));
                Stream.of(1L, 3L)
                        .forEach(id -> writer.write(
                                tables, ForwardTable.of(tables).find(id).orElseThrow()));
            });
        }

        assertThat(format.documents).containsExactly(List.of(before, before), List.of(after));
    }
}
