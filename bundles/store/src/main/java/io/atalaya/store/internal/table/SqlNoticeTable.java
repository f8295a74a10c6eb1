package io.atalaya.store.internal.table;

import io.atalaya.api.Words;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.watch.SentNotice;
import io.atalaya.store.AlertTable;
import io.atalaya.store.Listing;
import io.atalaya.store.NoticeTable;
import io.atalaya.store.StoredAlert;
import io.atalaya.store.internal.sql.Columns;
import io.atalaya.store.internal.sql.Paging;
import io.atalaya.store.internal.sql.ResultRow;
import io.atalaya.store.internal.sql.Statements;
import io.atalaya.store.internal.sql.Where;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

record SqlNoticeTable(Statements statements, AlertTable alerts) implements NoticeTable {
    private static final String JOINED = " from notice n left join letter l on l.id = n.letter";
    private static final String STATE = "coalesce(l.state, n.state)";

    @Override
    public long lastAlert() {
        return statements
                .first("select coalesce(max(id), 0) from alert", ResultRow::number)
                .orElseThrow();
    }

    @Override
    public List<StoredAlert> untold(String notifier, long afterAlert) {
        String untold = "select " + AlertRow.COLUMNS
                + " from alert where not exists (select 1 from notice where notice.alert = alert.id and notifier = ?) and ";
        return Stream.concat(
                        statements
                                .list(
                                        untold + "closed is null and acknowledged is null and id + 0 <= ? order by id",
                                        AlertRow::read,
                                        notifier,
                                        afterAlert)
                                .stream(),
                        statements.list(untold + "id > ? order by id", AlertRow::read, notifier, afterAlert).stream())
                .toList();
    }

    @Override
    public void add(
            String notifier,
            SentNotice.Kind kind,
            long alert,
            boolean toOwner,
            String address,
            SentNotice.State state,
            Instant now) {
        statements.update(
                "insert into notice (notifier, alert, kind, to_owner, address, state, queued, settled) values (?, ?, ?, ?, ?, ?, ?, false) on conflict do nothing",
                notifier,
                alert,
                Words.of(kind),
                toOwner,
                Columns.text(address),
                Words.of(state),
                now.toEpochMilli());
    }

    @Override
    public long addWithoutAlert(String notifier, SentNotice.Kind kind, String address, Instant now) {
        return statements.insert(
                "insert into notice (notifier, kind, to_owner, address, state, queued, settled) values (?, ?, false, ?, 'waiting', ?, true)",
                notifier,
                Words.of(kind),
                Columns.text(address),
                now.toEpochMilli());
    }

    @Override
    public List<Unsettled> unwritten(String notifier) {
        return unsettled(notifier, "n.letter is null and n.state = 'waiting'");
    }

    @Override
    public List<Unsettled> heldBack(String notifier) {
        return unsettled(notifier, "n.letter is null and n.state <> 'waiting'");
    }

    @Override
    public List<Unsettled> ofClosedAlerts(String notifier) {
        return unsettled(
                notifier,
                "n.letter is not null and exists (select 1 from alert a where a.id = n.alert and a.closed is not null)");
    }

    private List<Unsettled> unsettled(String notifier, String condition) {
        return statements.list(
                "select n.id, n.kind, n.alert, n.to_owner, n.address, " + STATE + ", n.queued" + JOINED
                        + " where n.notifier = ? and n.settled = false and " + condition + " order by n.id",
                row -> new Unsettled(
                        row.number(),
                        kind(row),
                        row.number(),
                        Objects.equals(row.optionalFlag(), true),
                        row.text(),
                        state(row),
                        Instant.ofEpochMilli(row.number())),
                notifier);
    }

    @Override
    public void setState(long id, SentNotice.State state, Instant now) {
        statements.update(
                "update notice set state = ?, queued = ? where id = ?", Words.of(state), now.toEpochMilli(), id);
    }

    @Override
    public void settle(long id) {
        statements.update("update notice set settled = true where id = ?", id);
    }

    @Override
    public void remove(long id) {
        statements.update("delete from notice where id = ? and letter is null", id);
    }

    @Override
    public void write(String notifier, List<Long> notices, Letter letter) {
        long id = statements.insert(
                "insert into letter (notifier, uuid, address, subject, body, digest, state, written, due, attempts) values (?, ?, ?, ?, ?, ?, 'waiting', ?, 0, 0)",
                notifier,
                letter.uuid(),
                Columns.text(letter.address()),
                Columns.text(letter.subject()),
                Columns.text(letter.body()),
                notices.size() > 1,
                letter.written().toEpochMilli());
        notices.forEach(notice -> statements.update(
                "update notice set letter = ?, settled = (kind <> 'alert') where id = ?", id, notice));
    }

    @Override
    public boolean isBusy(String notifier, String address, Instant since) {
        String letters = "select id from letter where notifier = ? and address = ? and ";
        return statements
                        .first(
                                letters + "digest = true and written > ? limit 1",
                                ResultRow::number,
                                notifier,
                                Columns.text(address),
                                since.toEpochMilli())
                        .isPresent()
                || statements
                        .first(
                                letters + "state = 'waiting' and attempts > 0 limit 1",
                                ResultRow::number,
                                notifier,
                                Columns.text(address))
                        .isPresent();
    }

    @Override
    public List<Letter> due(String notifier, Instant now, int most) {
        return statements.list(
                "select id, uuid, address, subject, body, written, attempts from letter where due <= ? and id in"
                        + " (select min(id) from letter where notifier = ? and state = 'waiting' group by address) order by attempts, id limit ?",
                row -> new Letter(
                        row.number(),
                        row.text(),
                        row.text(),
                        row.text(),
                        row.text(),
                        Instant.ofEpochMilli(row.number()),
                        (int) row.number()),
                now.toEpochMilli(),
                notifier,
                most);
    }

    @Override
    public void recordAttempt(long letter, SentNotice.State state, Instant time, String detail) {
        statements.update(
                "update letter set state = ?, due = ?, sent = ?, detail = ?, attempts = attempts + 1 where id = ?",
                Words.of(state),
                time.toEpochMilli(),
                state == SentNotice.State.SENT ? time.toEpochMilli() : null,
                Columns.text(detail),
                letter);
    }

    @Override
    public void hurry(String notifier) {
        statements.update("update letter set due = 0 where notifier = ? and state = 'waiting'", notifier);
    }

    @Override
    public void explainWaiting(String notifier, String detail) {
        statements.update("update letter set detail = ? where notifier = ? and state = 'waiting'", detail, notifier);
    }

    @Override
    public Backlog backlog(String notifier) {
        String waiting = " from letter where notifier = ? and state = 'waiting'";
        String trouble = statements
                .first(
                        "select detail" + waiting + " and detail is not null order by id limit 1",
                        ResultRow::text,
                        notifier)
                .orElse(null);
        return statements
                .first(
                        "select count(*), min(written)" + waiting,
                        row -> new Backlog(row.number(), Columns.instant(row.optionalNumber()), trouble),
                        notifier)
                .orElseThrow();
    }

    @Override
    public Listing<SentNotice> all(Selection selection, SentNotice.@Nullable State state) {
        return (start, backwards, size) -> Paging.page(
                new Where()
                        .and(backwards ? "n.id < ?" : "n.id > ?", start == null ? null : start.id())
                        .within(selection, "a.terminal", "n.queued")
                        .and("a.cfr = ?", selection.vessel())
                        .and(STATE + " = ?", state == null ? null : Words.of(state))
                        .list(
                                statements,
                                "select n.id, n.notifier, n.kind, n.alert, n.to_owner, n.address, " + STATE
                                        + ", n.queued, l.sent, coalesce(l.attempts, 0), l.uuid, l.subject, l.body, l.detail, l.digest"
                                        + JOINED
                                        + " left join alert a on a.id = n.alert",
                                this::read,
                                backwards ? "n.id desc" : "n.id",
                                size),
                size,
                notice -> notice,
                notice -> new Listing.Cursor(0, notice.id()));
    }

    private SentNotice read(ResultRow row) throws SQLException {
        return new SentNotice(
                row.number(),
                row.text(),
                kind(row),
                Optional.ofNullable(row.optionalNumber())
                        .flatMap(alerts::find)
                        .map(StoredAlert::alert)
                        .orElse(null),
                Objects.equals(row.optionalFlag(), true),
                row.text(),
                state(row),
                Instant.ofEpochMilli(row.number()),
                Columns.instant(row.optionalNumber()),
                (int) row.number(),
                row.optionalText(),
                row.optionalText(),
                row.optionalText(),
                row.optionalText(),
                Objects.equals(row.optionalFlag(), true));
    }

    private static SentNotice.Kind kind(ResultRow row) throws SQLException {
        return Words.parse(SentNotice.Kind.class, "kind", row.text());
    }

    private static SentNotice.State state(ResultRow row) throws SQLException {
        return Words.parse(SentNotice.State.class, "state", row.text());
    }
}
