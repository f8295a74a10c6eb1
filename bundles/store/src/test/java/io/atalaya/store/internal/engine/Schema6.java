package io.atalaya.store.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.atalaya.api.watch.Zone;
import io.atalaya.store.StoredAlert;
import io.atalaya.store.Tables;
import io.atalaya.store.WatchTable;
import io.atalaya.store.internal.sql.Statements;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;

/** What release 1.0's watch left in a database, and what it must become. */
final class Schema6 {
    private Schema6() {}

    static void fill(Statements sql) {
        sql.update("""
                insert into terminal (serial, carrier, status, cfr, settings, former_vessels, equipment)
                values ('011000001', 'iridium', 'active', 'ESP000000002', '{}', '{"2026-03-15T12:00:00Z":"ESP000000001"}', '{}')""");
        String alert =
                "insert into alert (terminal, subject, type, scope, cause, severity, detail, opened, revision) values ('011000001', '011000001', ?, '', ?, 'alarm', '', ?, 1)";
        sql.update(
                alert,
                "tamper",
                new UUID(0, 1).toString(),
                StoreContract.NOON.minusSeconds(1).toEpochMilli());
        sql.update(
                alert,
                "silent",
                "2026-03-15T12:00:00Z, resumed",
                StoreContract.NOON.plusSeconds(1).toEpochMilli());
        Map.of(
                        "watch/zone/Veda/Norte", "{\"kind\":\"closed\",\"interval\":\"30\",\"geometry\":\"{}\"}",
                        "watch/outage/iridium",
                                "{\"from\":\"2026-03-15T11:00:00Z\",\"until\":\"2026-03-15T12:00:00Z\"}",
                        "watch/last-check", "{\"time\":\"2026-03-15T12:00:00Z\"}",
                        "watch/former-interval/011000001", "{\"minutes\":\"120\"}",
                        "watch/newest/011000001", "{\"time\":\"2026-03-15T12:00:00Z\"}",
                        "anothers", "{\"is\":\"kept\"}")
                .forEach((name, body) -> sql.update("insert into note values (?, ?)", name, body));
    }

    static void assertMigrated(Tables tables) {
        Instant noon = StoreContract.NOON;
        assertThat(tables.alerts().open(StoreContract.FIRST, StoreContract.FIRST))
                .extracting(stored -> stored.alert().cfr(), StoredAlert::subject, StoredAlert::since)
                .containsExactlyInAnyOrder(
                        tuple("ESP000000001", "ESP000000001", null), tuple("ESP000000002", "011000001", noon));
        assertThat(tables.zones().find("Veda/Norte")).contains(new Zone("Veda/Norte", Zone.Kind.CLOSED, 30, "{}"));
        assertThat(tables.watch().holds())
                .containsExactly(new WatchTable.Hold("iridium", noon.minusSeconds(3600), null, noon, noon));
        assertThat(tables.watch().lastCheck()).contains(noon);
        assertThat(tables.watch().ownInterval(StoreContract.FIRST)).contains(120);
        assertThat(tables.notes().get("watch/newest/011000001")).isEmpty();
        assertThat(tables.notes().get("anothers")).containsEntry("is", "kept");
    }
}
