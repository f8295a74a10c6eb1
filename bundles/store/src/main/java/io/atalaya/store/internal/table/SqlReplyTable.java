package io.atalaya.store.internal.table;

import io.atalaya.api.carrier.Replies;
import io.atalaya.store.ReplyTable;
import io.atalaya.store.internal.sql.Columns;
import io.atalaya.store.internal.sql.ResultRow;
import io.atalaya.store.internal.sql.Statements;
import java.time.Instant;
import java.util.List;

record SqlReplyTable(Statements statements) implements ReplyTable {

    @Override
    public void add(String link, String key, String text, Instant now) {
        statements.update(
                "insert into reply (link, name, body, queued, due, failures) values (?, ?, ?, ?, ?, 0) on conflict (link, name) do nothing",
                link,
                Columns.text(key),
                Columns.text(text),
                now.toEpochMilli(),
                now.toEpochMilli());
    }

    @Override
    public List<Replies.Reply> due(String link, Instant now, int most) {
        return statements.list(
                "select name, body, queued, failures from reply where link = ? and finished is null and due <= ? order by due, id limit ?",
                row -> new Replies.Reply(
                        row.text(), row.text(), Instant.ofEpochMilli(row.number()), (int) row.number()),
                link,
                now.toEpochMilli(),
                most);
    }

    @Override
    public void finish(String link, String key, String outcome, Instant now) {
        statements.update(
                "update reply set finished = ?, detail = ? where link = ? and name = ?",
                now.toEpochMilli(),
                Columns.text(outcome),
                link,
                key);
    }

    @Override
    public void postpone(String link, String key, Instant until, String why) {
        statements.update(
                "update reply set due = ?, failures = failures + 1, detail = ? where link = ? and name = ?",
                until.toEpochMilli(),
                Columns.text(why),
                link,
                key);
    }

    @Override
    public void hurry(String link) {
        statements.update("update reply set due = queued where link = ? and finished is null and due <> queued", link);
    }

    @Override
    public Replies.Backlog backlog(String link) {
        String trouble = statements
                .first(
                        "select detail from reply where link = ? and finished is null and detail is not null order by due limit 1",
                        ResultRow::text,
                        link)
                .orElse(null);
        return statements
                .first(
                        "select count(*), min(queued) from reply where link = ? and finished is null",
                        row -> new Replies.Backlog(row.number(), Columns.instant(row.optionalNumber()), trouble),
                        link)
                .orElseThrow();
    }
}
