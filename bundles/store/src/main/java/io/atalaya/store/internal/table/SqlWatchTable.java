package io.atalaya.store.internal.table;

import io.atalaya.api.Serial;
import io.atalaya.store.WatchTable;
import io.atalaya.store.internal.sql.Columns;
import io.atalaya.store.internal.sql.ResultRow;
import io.atalaya.store.internal.sql.Statements;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

record SqlWatchTable(Statements statements) implements WatchTable {
    @Override
    public Optional<Instant> lastCheck() {
        return statements.first("select checked from watch_check", SqlWatchTable::instant);
    }

    @Override
    public void setLastCheck(Instant time) {
        statements.update(
                "insert into watch_check values (1, ?) on conflict (id) do update set checked = excluded.checked",
                time.toEpochMilli());
    }

    @Override
    public List<Hold> holds() {
        return statements.list(
                "select name, began, down_since, ends, latest_end from watch_hold order by name",
                row -> new Hold(
                        row.text(), instant(row), Columns.instant(row.optionalNumber()), instant(row), instant(row)));
    }

    @Override
    public void put(Hold hold) {
        statements.update("delete from watch_hold where name = ?", hold.name());
        statements.update(
                "insert into watch_hold values (?, ?, ?, ?, ?)",
                hold.name(),
                hold.began().toEpochMilli(),
                Columns.millis(hold.downSince()),
                hold.ends().toEpochMilli(),
                hold.latestEnd().toEpochMilli());
    }

    @Override
    public Optional<Integer> ownInterval(Serial terminal) {
        return statements.first(
                "select minutes from watch_interval where terminal = ?", row -> (int) row.number(), terminal.digits());
    }

    @Override
    public void setOwnInterval(Serial terminal, @Nullable Integer minutes) {
        statements.update("delete from watch_interval where terminal = ?", terminal.digits());
        if (minutes != null) {
            statements.update("insert into watch_interval values (?, ?)", terminal.digits(), minutes);
        }
    }

    @Override
    public List<LinkState> linksOfOthers(String node, Instant since) {
        return statements.list(
                "select name, down, standing_by, reason, carrier from link_state where node <> ? and reported >= ?",
                row -> new LinkState(
                        row.text(),
                        Objects.equals(row.optionalFlag(), true),
                        Objects.equals(row.optionalFlag(), true),
                        row.text(),
                        row.optionalText()),
                node,
                since.toEpochMilli());
    }

    @Override
    public void reportLinks(String node, List<LinkState> links, Instant time) {
        statements.update(
                "delete from link_state where node = ? or reported < ?",
                node,
                time.minus(Duration.ofDays(1)).toEpochMilli());
        links.forEach(link -> statements.update(
                "insert into link_state values (?, ?, ?, ?, ?, ?, ?)",
                node,
                link.name(),
                link.down(),
                link.standingBy(),
                Columns.text(link.reason()),
                time.toEpochMilli(),
                link.carrier()));
    }

    @Override
    public void addUnrequested(Unrequested answer) {
        statements.update(
                "insert into unrequested (terminal, carried, kind, act) values (?, ?, ?, ?)",
                answer.terminal().digits(),
                answer.carried().toEpochMilli(),
                answer.kind(),
                Columns.text(answer.act()));
    }

    @Override
    public List<Unrequested> unrequested() {
        return statements.list(
                "select id, terminal, carried, kind, act from unrequested order by id limit 1000",
                row -> new Unrequested(row.number(), new Serial(row.text()), instant(row), row.text(), row.text()));
    }

    @Override
    public void remove(Unrequested answer) {
        statements.update("delete from unrequested where id = ?", answer.id());
    }

    private static Instant instant(ResultRow row) throws SQLException {
        return Instant.ofEpochMilli(row.number());
    }

    @Override
    public void heardStale(Serial terminal, Instant carried) {
        statements.update("""
        insert into watch_stale values (?, ?, null) on conflict (terminal) do update
        set previous = watch_stale.carried, carried = excluded.carried
        where excluded.carried >= watch_stale.carried + 600000""", terminal.digits(), carried.toEpochMilli());
    }
}
