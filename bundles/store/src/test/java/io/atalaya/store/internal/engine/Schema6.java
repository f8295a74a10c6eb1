package io.atalaya.store.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.store.Tables;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import java.util.List;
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
        long noon = StoreContract.NOON.toEpochMilli();
        assertThat(rows(tables, "cfr || ' ' || subject || ' ' || coalesce(since, 0) from alert"))
                .containsExactlyInAnyOrder("ESP000000001 ESP000000001 0", "ESP000000002 011000001 " + noon);
        assertThat(rows(tables, "name || ' ' || kind || ' ' || interval_minutes || ' ' || geometry from zone"))
                .containsExactly("Veda/Norte closed 30 {}");
        assertThat(
                        rows(
                                tables,
                                "name || ' ' || began || ' ' || ends || ' ' || latest_end from watch_hold where down_since is null"))
                .containsExactly("iridium " + (noon - 3_600_000) + " " + noon + " " + noon);
        assertThat(tables.sql().number("select checked from watch_check")).isEqualTo(noon);
        assertThat(rows(tables, "terminal || ' ' || minutes from watch_interval"))
                .containsExactly("011000001 120");
        assertThat(rows(tables, "name || ' ' || body from note")).containsExactly("anothers {\"is\":\"kept\"}");
    }

    private static List<String> rows(Tables tables, String query) {
        return tables.sql().list("select " + query, ResultRow::text);
    }
}
