package io.atalaya.watch;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.Serial;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.language.Sentence;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.AlertFilter;
import io.atalaya.api.watch.Alerts;
import io.atalaya.api.watch.Mute;
import io.atalaya.api.watch.Mutes;
import io.atalaya.store.PeriodCheck;
import io.atalaya.store.TestClock;
import io.atalaya.store.TestDatabase;
import io.atalaya.store.TestStore;
import io.atalaya.watch.table.AlertTable;
import io.atalaya.watch.table.StoredAlert;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AlertTableTest {
    private static final Instant NOON = Instant.parse("2026-03-15T12:00:00Z");
    private static final Serial TERMINAL = new Serial("011000001");

    static final PeriodCheck ALERTS = new PeriodCheck(
            "alert (id, opened, subject, type, scope, cause, severity, detail, closed, revision)",
            "'s', 'tamper', '', 'c' || n, 'alarm', '', 0, 1",
            (store, period) -> store.stream(
                            period.latest(), tables -> AlertTable.of(tables).all(period, new AlertFilter(false)))
                    .map(Alert::id));

    @ParameterizedTest
    @EnumSource
    void aPeriodIsFoundWhereverItLies(TestDatabase kind, @TempDir Path folder) {
        try (TestStore database = new TestStore(kind, folder, new WatchSchema())) {
            ALERTS.run(database, 3000);
        }
    }

    @ParameterizedTest
    @EnumSource
    void anAlertComesBackExactly(TestDatabase kind, @TempDir Path folder) {
        try (TestStore database = new TestStore(kind, folder, new WatchSchema())) {
            Alert alert = new Alert(
                    0,
                    TERMINAL,
                    "silent",
                    Alert.Severity.ALARM,
                    "Detail.",
                    NOON,
                    null,
                    NOON.plusSeconds(1),
                    "duty",
                    "Called.",
                    2,
                    "ESP000099999",
                    NOON.plusSeconds(2),
                    true,
                    Sentence.keyed("acme.odd").with("n", 1));
            StoredAlert stored = new StoredAlert(alert, TERMINAL.digits(), "scope", "cause", NOON.minusSeconds(1));
            Serial other = new Serial("011000002");

            database.store().change(tables -> {
                AlertTable alerts = AlertTable.of(tables);
                StoredAlert saved = alerts.save(stored);

                assertThat(saved)
                        .usingRecursiveComparison()
                        .ignoringFields("alert.id")
                        .isEqualTo(stored);
                assertThat(alerts.save(saved)).isEqualTo(saved);
                assertThat(alerts.openOfTerminals(List.of(TERMINAL, other))).containsExactly(saved);
                assertThat(alerts.openOfTerminals(List.of(other))).isEmpty();
            });
        }
    }

    @ParameterizedTest
    @EnumSource
    void whatRelease11LeftHasItsKeyAndItsMutes(TestDatabase kind, @TempDir Path folder) {
        try (TestStore database = new TestStore(kind, folder)) {
            database.fill(
                    sql -> sql.update(
                            "insert into alert (subject, type, scope, cause, severity, detail, opened, revision) values ('s', 'zone-entry', '', 'c', 'notice', 'Inside Banco at 2026-03-15T12:00:00Z.', 0, 1)"));
            List<Mute> mutes = List.of(
                    new Mute(
                            "ESP000000001",
                            null,
                            Instant.parse("2027-01-31T23:59:59.999Z"),
                            "Varada \"en seco\", año 2",
                            "duty"),
                    new Mute("ESP000000001", "silent", NOON.plusSeconds(1), "Laid up", "token:wall"));
            mutes.forEach(mute ->
                    database.note("mute/" + mute.cfr() + "/" + requireNonNullElse(mute.type(), "*"), mute.fields()));

            database.migrate(new WatchSchema());

            TestClock clock = new TestClock();
            Alerts alerts = new StoredAlerts(database.store(), new CarrierChecks(), clock);
            assertThat(alerts.find(1).orElseThrow().sentence())
                    .isEqualTo(Sentence.keyed("alert.zone-entry")
                            .with("zone", "Banco")
                            .with("time", NOON));
            database.store().change(tables -> {
                AlertTable table = AlertTable.of(tables);
                tables.sql().update("update alert set closed = 9000");
                assertThat(table.during("s", "zone-entry", Instant.ofEpochSecond(5), NOON))
                        .hasSize(1)
                        .isEqualTo(table.withoutEnd(5));
                table.fillInEnd(1, Instant.ofEpochSecond(4));
                assertThat(table.during("s", "zone-entry", Instant.ofEpochSecond(5), NOON))
                        .isEmpty();
                assertThat(table.withoutEnd(5)).isEmpty();
            });
            Mutes stored = new StoredMutes(database.store(), alerts, clock);
            assertThat(stored.all()).isEqualTo(mutes);
            assertThat(stored.unmute("ESP000000001", "silent")).isEqualTo(1);
            assertThat(stored.all()).isEqualTo(mutes.subList(0, 1));
            assertThat(database.count("note")).isZero();
        }
    }

    @ParameterizedTest
    @EnumSource
    void ofRelease11sAlarmsOnlyTheOpenArePendingAndASearchReachesTheOldest(TestDatabase kind, @TempDir Path folder) {
        try (TestStore database = new TestStore(kind, folder)) {
            database.fill(sql -> sql.update("""
                with recursive numbers (n) as (select 1 union all select n + 1 from numbers where n < 5100)
                insert into alert (subject, type, scope, cause, severity, detail, opened, closed, revision)
                select 's', 'tamper', '', 'c' || n, 'alarm', case when n < 3 then 'Needle' else 'Hay' end, 0, nullif(n, 7), 1 from numbers order by n"""));
            database.migrate(new WatchSchema());
            Alerts alerts = new StoredAlerts(database.store(), new CarrierChecks(), new TestClock());

            assertThat(alerts.list(Selection.ALL, new AlertFilter(false, null, null, false, true, null)))
                    .extracting(Alert::id)
                    .containsExactly(7L);
            AlertFilter needle = new AlertFilter(false, null, null, false, false, "needle");
            assertThat(alerts.list(new Selection(null, null, null, 50), needle))
                    .extracting(Alert::id)
                    .containsExactly(1L, 2L);
            assertThat(alerts.list(new Selection(null, null, null, 1), needle))
                    .extracting(Alert::id)
                    .containsExactly(2L);
        }
    }
}
