package io.atalaya.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.atalaya.api.Bytes;
import io.atalaya.api.Serial;
import io.atalaya.api.Source;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.register.BadRowsException;
import io.atalaya.codec.inmarsat.InmarsatCodec;
import io.atalaya.codec.inmarsat.InmarsatEnroller;
import io.atalaya.simulator.inmarsat.Records;
import io.atalaya.simulator.iridium.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DnidTest extends WiredCore {
    @BeforeEach
    void installInmarsat() {
        plugins.addCodec(new InmarsatCodec());
        register.addEnroller(new InmarsatEnroller());
    }

    @Test
    void theFileTakesARowForEachRegionAndGivesAPairToOneTerminal() throws IOException {
        String rows = """
                serial,carrier,imn,dnid,member,ocean,profile
                021000002,inmarsat,422412345,12345,101,AOR-E,thrane
                021000002,inmarsat,422412345,12345,101,IOR,thrane
                021000002,inmarsat,422412345,777,5,AOR-W,thrane
                """;
        Path file = Files.writeString(folder.resolve("terminals.csv"), rows);
        assertThat(register.importFile(file, false).terminals().added()).hasSize(1);
        assertThat(register.importFile(file, false).terminals().unchanged()).isEqualTo(1);
        assertThat(register.find("422412345").fields()).containsEntry("dnid", "12345/101 777/5");

        Files.writeString(
                file,
                rows
                        + "021000002,inmarsat,422412345,3,3,POR\n021000003,inmarsat,422412346,12345,101,POR\n021000004,inmarsat,422412347,12345,256\n");
        assertThat(catchThrowableOfType(BadRowsException.class, () -> register.importFile(file, false))
                        .rows())
                .containsExactly(
                        "Row 5: The terminal would hold 3 DNIDs (12345, 777, 3), and its dnid_limit is 2.",
                        "Row 6: DNID 12345/101 belongs to terminal 021000002.",
                        "Row 7: member '256' is not a whole number from 0 to 255.");
    }

    @Test
    void aReusedMemberNumberIsJudgedByWhenTheStationStoredTheReport() {
        Serial first = register.add(Map.of(
                        "serial",
                        "021000002",
                        "carrier",
                        "inmarsat",
                        "imn",
                        "422412345",
                        "dnid",
                        "12345",
                        "member",
                        "101"))
                .serial();
        Instant before = clock.instant();
        clock.pass(Duration.ofHours(1));
        register.edit(first, Map.of("dnid", "12345", "member", ""), null);
        Instant between = clock.pass(Duration.ofHours(1));
        Instant after = clock.pass(Duration.ofHours(1));
        Serial second = register.add(Map.of(
                        "serial",
                        "021000003",
                        "carrier",
                        "inmarsat",
                        "imn",
                        "422412346",
                        "dnid",
                        "12345",
                        "member",
                        "101"))
                .serial();

        for (Instant stored : List.of(after, between, before)) {
            Bytes record = Records.report(1, 1, stored, 12345, 101, Records.position(0x0B, Samples.fix(stored)));
            intake.accept(new Frame("inmarsat", "link", Source.LIVE, "peer", clock.instant(), record, Map.of()))
                    .join();
        }

        assertThat(positions()).extracting(Position::terminal).containsExactly(first, second);
        assertThat(held()).extracting(frame -> frame.refusal().reason()).containsExactly(Reason.UNKNOWN_TERMINAL);
    }
}
