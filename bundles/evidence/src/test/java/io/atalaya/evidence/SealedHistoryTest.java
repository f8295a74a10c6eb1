package io.atalaya.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.atalaya.api.evidence.CaseFiles;
import io.atalaya.api.language.Language;
import io.atalaya.api.watch.Zone;
import io.atalaya.evidence.seal.PeriodCheck;
import io.atalaya.evidence.seal.SealCheck;
import io.atalaya.simulator.iridium.Samples;
import io.atalaya.store.TestDatabase;
import io.atalaya.zones.StoredZones;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The histories of the register and the zones are sealed with the frames. */
class SealedHistoryTest extends WiredEvidence {
    @BeforeEach
    void aSaleInASealOfItsOwn() {
        reportAt(42, -9);
        seal();
        register.edit(Samples.SERIAL, Map.of("owner", "Compradora", "interval", "30"), null);
        seal();
        reportAt(43, -9);
        seal();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "update register_change set was = 'Otra' where became = 'Compradora'",
                "update register_change set since = since - 1000 where field = 'interval'",
                "update register_change set since = null where field = 'interval'",
                "update register_change set kind = 'rubbish' where field = 'interval'",
                "delete from register_change where id = (select max(id) from register_change)",
                "insert into register_change (id, kind, subject, field, entered, actor) values (-1, 'vessel', 'ESP000099999', 'flag', 0, 'ana')"
            })
    void aChangeBySqlIsNamedAndNothingIsSignedEvenAfterTheNextSeal(String sql) {
        store.change(tables -> tables.sql().update(sql));

        assertNoticed();
    }

    @ParameterizedTest
    @EnumSource
    void itStaysSealedThroughRetentionAndAMoveOfTheStore(TestDatabase kind) {
        expireAllBefore(clock.pass(Duration.ofHours(1)));
        moveStore(kind);
        register.edit(Samples.SERIAL, Map.of("owner", "Tercera"), null);
        assertThat(faults()).isEmpty();
        checkBeforeSigning();
        assertThat(faults()).isEmpty();

        store.change(tables -> tables.sql().update("delete from register_change where became = 'Compradora'"));
        assertNoticed();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "update zone_shape set geometry = replace(geometry, '-9', '-8')",
                "delete from zone_shape",
                "update zone_version set held_from = held_from + 1",
                "delete from zone_version"
            })
    void soIsAZoneThatWasChangedBySql(String sql, @TempDir Path files) throws IOException {
        new StoredZones(store, clock)
                .importFile(
                        Files.writeString(
                                files.resolve("veda.csv"), "name,lat,lon\nVeda,42,-9\nVeda,43,-9\nVeda,43,-10\n"),
                        Zone.Kind.CLOSED);
        checkBeforeSigning();

        store.change(tables -> tables.sql().update(sql));

        assertThatThrownBy(this::checkBeforeSigning).hasMessageContainingAll("zone", "nothing was signed");
        assertThat(faults()).singleElement().asString().startsWith("In the zone");
    }

    private void assertNoticed() {
        register.edit(Samples.SERIAL, Map.of("flag", "PRT"), null);
        assertThatThrownBy(this::checkBeforeSigning)
                .hasMessageStartingWith("The register's history is not as it was sealed");
        assertThat(faults()).singleElement().asString().startsWith("In the register's history, changes ");
    }

    private void checkBeforeSigning() {
        seal();
        PeriodCheck.require(store, new CaseFiles.Request(CFR, Instant.EPOCH, clock.instant(), Language.EN, false));
    }

    private List<String> faults() {
        return new SealCheck(store).run().faults();
    }
}
