package io.atalaya.store.internal.table;

import io.atalaya.api.Words;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.forward.Forwarded;
import io.atalaya.store.ForwardTable;
import io.atalaya.store.Listing;
import io.atalaya.store.internal.sql.Columns;
import io.atalaya.store.internal.sql.ResultRow;
import io.atalaya.store.internal.sql.Statements;
import io.atalaya.store.internal.sql.Where;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.hibernate.StatelessSession;
import org.jspecify.annotations.Nullable;

final class JpaForwardTable implements ForwardTable {
    private static final int UNPARKED_AT_ONCE = 500;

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
    public Forwarded setBody(long id, int number, String body) {
        return change(id, row -> {
                    row.number = number;
                    row.body = body;
                })
                .toForwarded();
    }

    @Override
    public void recordAttempt(long id, Forwarded.State state, String detail, Instant time) {
        change(id, row -> {
            row.attempts++;
            if (state == Forwarded.State.WAITING && row.state != state) {
                // It was parked by hand while on its way.
                return;
            }
            row.state = state;
            row.detail = Columns.text(detail);
            row.sent = state == Forwarded.State.SENT ? time : null;
        });
    }

    @Override
    public boolean park(String recipient, long id, String why) {
        onAdd.run();
        return statements.update(
                        "update forward set state = 'parked', detail = ? where id = ? and recipient = ? and state = 'waiting'",
                        Columns.text(why),
                        id,
                        recipient)
                > 0;
    }

    @Override
    public List<Forwarded> waitingAfter(String recipient, long id, int most) {
        return of(recipient, Forwarded.State.WAITING)
                .and("id > ?", id)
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
        List<ForwardRow> parked = of(recipient, Forwarded.State.PARKED)
                .and("id > ?", afterId)
                .and("id <= ?", lastId)
                .list(session, ForwardRow.class, "id", UNPARKED_AT_ONCE);
        for (ForwardRow row : parked) {
            // What was transmitted stays on record, with its number and the answer that it got.
            if (row.body == null) {
                session.delete(row);
            } else {
                row.state = Forwarded.State.REPLACED;
                session.update(row);
            }
            add(recipient, row.position, row.body == null ? row.batch : -row.id, row.type);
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
        return (start, backwards, size) -> of(recipient, state)
                .withinTyped(selection, "fixTime")
                .page(session, ForwardRow.class, start, backwards, size, ForwardRow::toForwarded, row -> row.id);
    }

    private static Where of(String recipient, Forwarded.@Nullable State state) {
        return new Where().and("recipient = ?", recipient).and("state = ?", state);
    }

    private ForwardRow change(long id, Consumer<ForwardRow> edit) {
        ForwardRow row = session.get(ForwardRow.class, id);
        edit.accept(row);
        session.update(row);
        return row;
    }
}
