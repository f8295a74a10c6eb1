package io.atalaya.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.evidence.Seals;
import io.atalaya.api.register.Terminal;
import io.atalaya.evidence.seal.SealCheck;
import io.atalaya.simulator.iridium.Samples;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SealTest extends WiredEvidence {
    private static final String COPY =
            "insert into position (id, uuid, reporter, carrier, fix_time, received, event, source, frame)"
                    + " select %d, randomblob(16), reporter, carrier, fix_time, received, event, source, frame from position where id = 1";

    @BeforeEach
    void twoSealsOfThreeReports() {
        for (int report = 1; report <= 6; report++) {
            reportAt(42, -9);
            if (report % 3 == 0) {
                seal();
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "update position set lat = lat + 0.000001 where id = 5|In positions 4 to 6: changed 5.",
                "update position set cfr = null where id = 1|In positions 1 to 3: changed 1.",
                "update position set clock = 'ahead' where id = 2|In positions 1 to 3: changed 2.",
                "update frame set bytes = x'00' where id = 3|In frames 1 to 3: changed 3.",
                "update frame set terminal = '011000002' where id = 4|In frames 4 to 6: changed 4.",
                "update frame set reason = 'malformed', detail = 'Queued.' where id = 4|In frames 4 to 6: changed 4.",
                "delete from position where id = 6|In positions 4 to 6: removed 6.",
                "update seal set positions = x'' where id = 1|The hashes of positions 1 to 3 were changed or removed."
            })
    void aChangeIsNamedWithItsSpan(String sql, String fault) throws SQLException {
        alter(sql);

        assertThat(faults()).containsExactly(fault);
    }

    @Test
    void aPositionThatIsSlippedInIsNamedBeforeAndAfterTheNextSeal() throws SQLException {
        alter(COPY.formatted(-1));
        alter(COPY.formatted(7));
        assertThat(faults())
                .containsExactly("In positions 1 to 3: added -1.", "In the positions after the last seal: added 7.");

        seal();
        assertThat(faults()).contains("In positions 7 to 7: added 7.");
    }

    @Test
    void aCorrectionLeavesTheSealsWholeAndOneThatIsUndoneBySqlIsNamed() throws SQLException {
        register.edit(
                Samples.SERIAL,
                Map.of("cfr", "ESP00000000B"),
                positions().get(4).effectiveTime());
        assertThat(faults()).isEmpty();

        alter("delete from corrected_position where position_id = 6");
        assertThat(faults()).containsExactly("In what the corrections say of positions: removed 6.");
    }

    @Test
    void cuttingASealOffTheTrailShows() throws SQLException {
        alter("delete from audit where id = (select max(id) from audit)");

        assertThat(faults())
                .singleElement()
                .asString()
                .startsWith("In the audit trail, of the entries that were seals: removed");
    }

    @Test
    void replaysRetentionAndSealersAtOnceRaiseNoAlarm() {
        register.setStatus(Samples.SERIAL, Terminal.Status.SUSPENDED);
        clock.pass(Duration.ofMinutes(10));
        report(Samples.CIR);
        seal();
        register.setStatus(Samples.SERIAL, Terminal.Status.ACTIVE);
        quarantine.replay(List.of(7L));
        assertThat(positions()).hasSize(7);
        assertThat(faults()).isEmpty();

        IntStream.range(0, 8).parallel().forEach(sealer -> seal());
        report(777);
        expireAllBefore(Instant.parse("2100-01-01T00:00:00Z"));
        reportAt(43, -9);
        seal();

        assertThat(new SealCheck(store).run()).isEqualTo(new Seals.Check(List.of(), 5, 3, 2, 0));
    }

    private List<String> faults() {
        return new SealCheck(store)
                .run().faults().stream()
                        .map(fault -> fault.replaceFirst(" \\(entry.*?\\)", ""))
                        .toList();
    }
}
