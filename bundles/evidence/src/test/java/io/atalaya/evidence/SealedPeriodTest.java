package io.atalaya.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.evidence.CaseFiles;
import io.atalaya.api.language.Language;
import io.atalaya.api.register.Terminal;
import io.atalaya.evidence.seal.PeriodCheck;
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
import org.junit.jupiter.params.provider.ValueSource;

/** What a replay or retention touches stays sealed, and a case file misses no sealed row. */
class SealedPeriodTest extends WiredEvidence {
    private Instant start;

    @BeforeEach
    void threeReportsAndAFrameInQuarantine() {
        start = clock.instant();
        IntStream.range(0, 3).forEach(report -> reportAt(42, -9));
        register.setStatus(Samples.SERIAL, Terminal.Status.SUSPENDED);
        clock.pass(Duration.ofMinutes(10));
        report(Samples.CIR);
        seal();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "terminal = '011000002'",
                "header = '{}'",
                "sender = 'other'",
                "released = 5",
                "detail = 'Queued.'"
            })
    void whatAReplayChangedIsSealed(String change) throws SQLException {
        release();
        seal();
        assertThat(faults()).isEmpty();

        alter("update frame set " + change + " where id = 4");

        assertThat(faults()).singleElement().asString().endsWith("changed 4.");
        assertThatThrownBy(() -> check(CFR)).hasMessageStartingWith("Frame 4 is not as it was sealed");
    }

    @Test
    void aReplayDoesNotCoverUpAChangeMadeInQuarantine() throws SQLException {
        alter("update frame set terminal = '011000002' where id = 4");
        assertThat(faults()).singleElement().asString().endsWith("changed 4.");
        release();
        assertThat(faults()).singleElement().asString().endsWith("changed 4.");
    }

    @Test
    void aReleasedFrameTakesNoFurtherPosition() throws SQLException {
        release();
        seal();
        alter(
                "insert into position (id, uuid, reporter, carrier, fix_time, received, event, source, frame) select 5, randomblob(16), reporter, carrier, fix_time, received, event, source, frame from position where id = 4");
        assertThat(faults()).singleElement().asString().endsWith("added 5.");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "delete from position where id = 2|Position 2, of frame 2, was removed",
                "update position set fix_time = 5, effective = 5 where id = 2|Position 2, of frame 2, is not as",
                "update position set cfr = 'ESP000088888' where id = 2|Position 2, of frame 2, is not as",
                "delete from frame where id = 4|Frame 4 was removed"
            })
    void aRowThatLeftThePeriodIsNamedToItsOwnVesselAlone(String sql, String refusal) throws SQLException {
        check(CFR);
        alter(sql);
        assertThatThrownBy(() -> check(CFR)).hasMessageStartingWith(refusal);
        check("ESP000077777");
    }

    @Test
    void aRemovedRowIsNamedToTheVesselThatACorrectionGaveItTo() throws SQLException {
        register.edit(
                Samples.SERIAL,
                Map.of("cfr", "ESP000088888"),
                positions().get(1).effectiveTime());
        alter("delete from position where id = 3");
        assertThatThrownBy(() -> check("ESP000088888")).hasMessageStartingWith("Position 3");
    }

    @Test
    void aSealCannotBeHiddenFromItsPeriod() throws SQLException {
        alter("update seal_index set latest = 0");
        assertThatThrownBy(() -> check(CFR)).hasMessageStartingWith("The index of the seals was changed");
        assertThat(faults()).containsExactly("The index of the seals was changed.");
    }

    @Test
    void retentionExcusesOnlyWhatWasSealedAsOldEnough() throws SQLException {
        expireAllBefore(start.plusSeconds(900));
        assertThat(positions()).hasSize(2);
        assertThat(faults()).isEmpty();
        check(CFR);

        alter("update frame set received = 5 where id = 2");
        expireAllBefore(start.plusSeconds(900));

        assertThat(faults()).hasSize(2).allMatch(fault -> fault.endsWith("removed 2."));
        assertThatThrownBy(() -> check(CFR)).hasMessageStartingWith("Frame 2 was removed");
    }

    private void release() {
        register.setStatus(Samples.SERIAL, Terminal.Status.ACTIVE);
        quarantine.replay(List.of(4L));
        assertThat(positions()).hasSize(4);
    }

    private void check(String vessel) {
        PeriodCheck.require(store, new CaseFiles.Request(vessel, start, clock.instant(), Language.EN, false));
    }

    private List<String> faults() {
        return new SealCheck(store).run().faults();
    }
}
