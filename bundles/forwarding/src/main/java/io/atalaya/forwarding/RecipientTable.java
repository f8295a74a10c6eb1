package io.atalaya.forwarding;

import io.atalaya.store.Epoch;
import io.atalaya.store.Tables;
import io.atalaya.store.sql.Statements;

/** What is remembered of one recipient beside its messages. */
record RecipientTable(Statements sql, String recipient) {
    private record Count(int last, long epoch) {}

    static RecipientTable of(Tables tables, String recipient) {
        return new RecipientTable(tables.sql(), recipient);
    }

    /** Returns the last record number of a year, or 0. After a restore it first skips those that may have been sent. */
    int lastNumber(int year) {
        Count stored = sql.first(
                        "select last_number, epoch from forward_number where recipient = ? and year = ?",
                        row -> new Count((int) row.number(), row.number()),
                        recipient,
                        year)
                .orElse(new Count(0, 0));
        int last = stored.last();
        for (Epoch epoch : Epoch.after(sql, stored.epoch())) {
            last = new ForgottenNumbers(sql, recipient, epoch).skipFrom(last, year);
            setLastNumber(year, last);
        }
        return last;
    }

    void setLastNumber(int year, int number) {
        sql.update(
                "insert into forward_number values (?, ?, ?, ?) on conflict (recipient, year) do update set last_number = excluded.last_number, epoch = excluded.epoch",
                recipient,
                year,
                number,
                Epoch.current(sql).floor());
    }

    Selector.Side side(String vessel) {
        return sql.first(
                        "select inside, fix_time from forward_side where recipient = ? and vessel = ?",
                        row -> new Selector.Side(row.flag(), row.time()),
                        recipient,
                        vessel)
                .orElse(Selector.Side.UNSEEN);
    }

    void setSide(String vessel, Selector.Side side) {
        sql.update(
                "insert into forward_side values (?, ?, ?, ?) on conflict (recipient, vessel) do update set inside = excluded.inside, fix_time = excluded.fix_time",
                recipient,
                vessel,
                side.inside(),
                side.time());
    }

    /** Takes from another name the record numbers that are higher than its own, and the sides that are newer. */
    void takeOver(String former) {
        sql.update("""
                insert into forward_number select ?, year, last_number, epoch from forward_number where recipient = ?
                on conflict (recipient, year) do update set last_number = excluded.last_number, epoch = excluded.epoch
                where excluded.last_number > forward_number.last_number""", recipient, former);
        sql.update("""
                insert into forward_side select ?, vessel, inside, fix_time from forward_side where recipient = ?
                on conflict (recipient, vessel) do update set inside = excluded.inside, fix_time = excluded.fix_time
                where excluded.fix_time > forward_side.fix_time""", recipient, former);
        sql.update("delete from forward_number where recipient = ?", former);
        sql.update("delete from forward_side where recipient = ?", former);
    }

    /** Says whether its file was removed. */
    boolean isRemoved() {
        return sql.number("select count(*) from forward_removed where recipient = ?", recipient) > 0;
    }

    void setRemoved(boolean removed) {
        sql.update(
                removed
                        ? "insert into forward_removed values (?) on conflict do nothing"
                        : "delete from forward_removed where recipient = ?",
                recipient);
    }
}
