package io.atalaya.store.internal.table;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Words;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.forward.Forwarded;
import io.atalaya.store.ForwardTable;
import io.atalaya.store.Listing;
import io.atalaya.store.internal.sql.Columns;
import io.atalaya.store.internal.sql.PeriodPages;
import io.atalaya.store.internal.sql.ResultRow;
import io.atalaya.store.internal.sql.Statements;
import io.atalaya.store.internal.sql.Where;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hibernate.StatelessSession;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Document;

final class JpaForwardTable implements ForwardTable {
    private static final int AT_ONCE = 500;
    private static final String OF_A_DOCUMENT = "(id = ? or document = ?)";

    private final StatelessSession session;

    private final Statements statements;
    private final Runnable onAdd;

    JpaForwardTable(StatelessSession session, Statements statements, Runnable onAdd) {
        this.onAdd = onAdd;
        this.statements = statements;
        this.session = session;
    }

    @Override
    public Optional<Forwarded.Type> firstType(String recipient, Position position) {
        return statements.first(
                "select type from forward where recipient = ? and position_id = ? and batch = 0",
                result -> Words.parse(Forwarded.Type.class, "type", result.text()),
                recipient,
                position.id().toString());
    }

    @Override
    public void add(String recipient, Position position, long batch, Forwarded.Type type) {
        statements.update(
                """
                insert into forward (recipient, position_id, batch, terminal, fix_time, position, type, state, attempts, queued)
                values (?, ?, ?, ?, ?, ?, ?, ?, 0, ?)""",
                recipient,
                position.id().toString(),
                batch,
                Objects.toString(position.terminal(), null),
                Columns.millis(position.report().fix().time()),
                Columns.json(position.fields()),
                Words.of(type),
                Words.of(Forwarded.State.WAITING),
                System.currentTimeMillis());
        onAdd.run();
    }

    @Override
    public List<Forwarded> unwrittenFrom(long id, int most) {
        ForwardRow first = session.get(ForwardRow.class, id);
        if (first == null || first.state != Forwarded.State.WAITING) {
            return List.of();
        }
        List<Long> later = most == 1 || first.terminal == null || first.batch < 0
                ? List.of()
                : statements.list(
                        "select id from forward where recipient = ? and terminal = ? and state || '' = 'waiting' and id > ? order by id limit ?",
                        ResultRow::number,
                        first.recipient,
                        first.terminal.digits(),
                        id,
                        most - 1);
        return Stream.concat(
                        Stream.of(first),
                        session.getMultiple(ForwardRow.class, later).stream()
                                .takeWhile(row -> !row.isWritten() && row.batch >= 0))
                .map(ForwardRow::toForwarded)
                .toList();
    }

    @Override
    public Optional<Long> nextToWrite(String recipient) {
        return statements.first(
                "select id from (select id, number from forward where recipient = ? and state = 'waiting' order by id limit 1) oldest where number is null",
                ResultRow::number,
                recipient);
    }

    @Override
    public Forwarded setDocument(List<Long> ids, Document document) {
        long first = ids.get(0);
        statements.update(
                "update forward set number = ?, body = ?, addressee = ?, reference = ? where id = ?",
                document.number(),
                document.body(),
                document.addressee(),
                document.reference(),
                first);
        for (long id : ids.subList(1, ids.size())) {
            statements.update(
                    "update forward set number = ?, reference = ?, document = ? where id = ?",
                    document.number(),
                    document.reference(),
                    first,
                    id);
        }
        return session.get(ForwardRow.class, first).toForwarded();
    }

    @Override
    public int recordAttempt(long id, Forwarded.State state, String detail, @Nullable String operation, Instant time) {
        // One that was parked by hand while on its way stays so, unless it arrived.
        statements.update(
                "update forward set state = ?, detail = ?, sent = ? where " + OF_A_DOCUMENT
                        + " and state in ('waiting', ?)",
                Words.of(state),
                Columns.text(detail),
                state == Forwarded.State.SENT ? time.toEpochMilli() : null,
                id,
                id,
                state == Forwarded.State.WAITING ? "waiting" : "parked");
        return statements.update(
                "update forward set attempts = attempts + 1, operation = coalesce(?, operation) where " + OF_A_DOCUMENT,
                Columns.optionalText(operation),
                id,
                id);
    }

    @Override
    public List<Forwarded> referredToAs(String reference, @Nullable String addressee) {
        // The concatenation keeps the database off the indexes by recipient.
        List<Long> ids = statements.list(
                "select max(id) from forward where (reference = ? or operation = ?) and addressee = coalesce(?, addressee) group by recipient || ''",
                ResultRow::number,
                Columns.text(reference),
                Columns.text(reference),
                addressee);
        return ids.stream()
                .map(id -> session.get(ForwardRow.class, id).toForwarded())
                .toList();
    }

    @Override
    public void recordAnswer(long id, Forwarded.State state, String detail, Instant time) {
        statements.update(
                "update forward set state = ?, detail = ?, sent = coalesce(sent, ?) where " + OF_A_DOCUMENT
                        + " and state not in ('replaced', 'dismissed')",
                Words.of(state),
                Columns.text(detail),
                time.toEpochMilli(),
                id,
                id);
    }

    @Override
    public boolean park(String recipient, long id, String why) {
        onAdd.run();
        Optional<Long> first = statements.first(
                "select coalesce(document, id) from forward where id = ? and recipient = ? and state = 'waiting'",
                ResultRow::number,
                id,
                recipient);
        first.ifPresent(document -> statements.update(
                "update forward set state = 'parked', detail = ? where " + OF_A_DOCUMENT,
                Columns.text(why),
                document,
                document));
        return first.isPresent();
    }

    @Override
    public int dismiss(String recipient, @Nullable Long id, String why) {
        return statements.update(
                "update forward set state = 'dismissed', detail = detail || ? where id in (select id from forward where recipient = ? and state in ('parked', 'rejected') and id between ? and ? limit ?)",
                " " + Columns.text(why),
                recipient,
                requireNonNullElse(id, 0L),
                requireNonNullElse(id, Long.MAX_VALUE),
                AT_ONCE);
    }

    @Override
    public List<Forwarded> waitingAfter(String recipient, long id, int most) {
        return of(recipient, Forwarded.State.WAITING)
                .and("id > ?", id)
                .and("document is null")
                .list(session, ForwardRow.class, "id", most)
                .stream()
                .map(ForwardRow::toForwarded)
                .toList();
    }

    @Override
    public Optional<Instant> oldestWaiting(String recipient) {
        return statements
                .first(
                        "select coalesce(queued, fix_time) from forward where recipient = ? and state = 'waiting' order by id limit 1",
                        ResultRow::number,
                        recipient)
                .map(Instant::ofEpochMilli);
    }

    @Override
    public long lastId() {
        return session.createSelectionQuery("select coalesce(max(id), 0) from ForwardRow", Long.class)
                .getSingleResult();
    }

    @Override
    public List<Long> unpark(String recipient, long afterId, long lastId) {
        List<ForwardRow> parked = of(recipient, null)
                .and("state in (PARKED, REJECTED)")
                .and("id > ?", afterId)
                .and("id <= ?", lastId)
                .list(session, ForwardRow.class, "id", AT_ONCE);
        for (ForwardRow row : parked) {
            // What was transmitted stays on record, with its number and the answer that it got.
            if (row.isWritten()) {
                row.state = Forwarded.State.REPLACED;
                session.update(row);
            } else {
                session.delete(row);
            }
            add(recipient, row.position, row.isWritten() ? -row.id : row.batch, row.type);
        }
        return parked.stream().map(row -> row.id).toList();
    }

    @Override
    public long count(String recipient, Forwarded.State state) {
        return session.createSelectionQuery(
                        "select count(*) from ForwardRow where recipient = ?1 and state = ?2", Long.class)
                .setParameter(1, recipient)
                .setParameter(2, state)
                .getSingleResult();
    }

    @Override
    public Listing<Forwarded> all(String recipient, Selection selection, Forwarded.@Nullable State state) {
        boolean most = state == null || state == Forwarded.State.SENT || state == Forwarded.State.ACCEPTED;
        boolean narrow = !most || selection.terminal() != null;
        // The concatenation keeps the database off the index by state, where that holds nearly all.
        Supplier<Where> conditions = () -> new Where()
                .and("recipient = ?", recipient)
                .ofTerminal(selection)
                .and(most ? "state || '' = ?" : "state = ?", state == null ? null : Words.of(state));
        return new PeriodPages(statements, "forward", "fix_time", selection, conditions, narrow)
                .of(session, ForwardRow.class, ForwardRow::toForwarded, row -> row.id);
    }

    private static Where of(String recipient, Forwarded.@Nullable State state) {
        return new Where().and("recipient = ?", recipient).and("state = ?", state);
    }
}
