package io.atalaya.forwarding;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Serial;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.forward.Forwarded;
import io.atalaya.api.forward.Forwarded.State;
import io.atalaya.queue.DeliveryQueue;
import io.atalaya.store.Tables;
import io.atalaya.store.sql.Columns;
import io.atalaya.store.sql.Listing;
import io.atalaya.store.sql.PeriodPages;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import io.atalaya.store.sql.Where;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The record of what each recipient was sent, and is to be. Several messages may share a document. The first of them then has the body,
 * and stands for them all in the recipient's {@link DeliveryQueue}.
 */
record ForwardTable(Tables tables, Statements sql) {
    private static final int AT_ONCE = 500;
    private static final String OF_A_DOCUMENT = "(id = ? or document = ?)";

    /** In the order of {@link #read}. */
    private static final String COLUMNS =
            "id, recipient, type, state, position, number, body, attempts, sent, detail, reference, operation, batch";

    /** What every attempt will send, to whom, and the name by which their answer will refer to it. */
    record Document(int number, String body, String addressee, String reference) {}

    /** Batch 0 is what comes off the bus. A resend has a positive one, and a message that was queued again after a refusal a negative one. */
    private record Row(Forwarded message, long batch) {
        boolean isWritten() {
            return message.number() != null;
        }
    }

    static ForwardTable of(Tables tables) {
        return new ForwardTable(tables, tables.sql());
    }

    static DeliveryQueue queueOf(String recipient) {
        return new DeliveryQueue("forwards/" + recipient);
    }

    Optional<Forwarded> find(long id) {
        return select("id = ?", id).stream().findFirst().map(Row::message);
    }

    /** Returns the messages of a document, given its first. */
    List<Forwarded> document(long first) {
        return select(OF_A_DOCUMENT + " order by id + 0", first, first).stream()
                .map(Row::message)
                .toList();
    }

    /** Returns how a position went to a recipient when it first came, if it did. */
    Optional<Forwarded.Type> firstType(String recipient, Position position) {
        return sql.first(
                "select type from forward where recipient = ? and position_id = ? and batch = 0",
                row -> row.word(Forwarded.Type.class),
                recipient,
                position.id().toString());
    }

    /** Says whether a position has been queued for a recipient, off the bus or by a resend. */
    boolean has(String recipient, Position position) {
        return sql.number(
                        "select count(*) from forward where recipient = ? and position_id = ?",
                        recipient,
                        position.id().toString())
                > 0;
    }

    void add(String recipient, Position position, long batch, Forwarded.Type type) {
        Instant now = Instant.now();
        long id = sql.insert(
                """
    insert into forward (recipient, position_id, batch, terminal, fix_time, position, type, state, attempts, queued)
    values (?, ?, ?, ?, ?, ?, ?, 'waiting', 0, ?)""",
                recipient,
                position.id().toString(),
                batch,
                position.terminal(),
                position.report().fix().time(),
                Columns.json(position.fields()),
                type,
                now);
        queueOf(recipient).add(tables, id, "", now);
    }

    /**
     * Returns a message that waits to be written, then its terminal's next ones that may share its document. One that was queued again
     * after a refusal shares with none, so that it cannot sink others twice.
     */
    List<Forwarded> withThoseThatMayShare(Forwarded first, int most) {
        Serial terminal = first.position().terminal();
        if (most == 1 || terminal == null || sql.number("select batch from forward where id = ?", first.id()) < 0) {
            return List.of(first);
        }
        // The concatenation keeps the database off the index by state.
        List<Row> later = select(
                "recipient = ? and terminal = ? and state || '' = 'waiting' and id > ? order by id limit ?",
                first.recipient(),
                terminal,
                first.id(),
                most - 1);
        return Stream.concat(
                        Stream.of(first),
                        later.stream()
                                .takeWhile(row -> !row.isWritten() && row.batch() >= 0)
                                .map(Row::message))
                .toList();
    }

    /** Returns the first of the messages, with the body. */
    Forwarded setDocument(List<Long> ids, Document document) {
        long first = ids.get(0);
        sql.update(
                "update forward set number = ?, body = ?, addressee = ?, reference = ? where id = ?",
                document.number(),
                document.body(),
                document.addressee(),
                document.reference(),
                first);
        Forwarded written = find(first).orElseThrow();
        for (long id : ids.subList(1, ids.size())) {
            sql.update(
                    "update forward set number = ?, reference = ?, document = ? where id = ?",
                    document.number(),
                    document.reference(),
                    first,
                    id);
            queueOf(written.recipient()).remove(tables, id);
        }
        return written;
    }

    /** Returns how many messages the document has. An answer that has overtaken this stands. */
    int recordAttempt(long id, State state, String detail, @Nullable String operation, Instant time) {
        // One that was parked by hand while on its way stays so, unless it arrived.
        sql.update(
                "update forward set state = ?, detail = ?, sent = ? where " + OF_A_DOCUMENT
                        + " and state in ('waiting', ?)",
                state,
                detail,
                state == State.SENT ? time : null,
                id,
                id,
                state == State.WAITING ? State.WAITING : State.PARKED);
        return sql.update(
                "update forward set attempts = attempts + 1, operation = coalesce(?, operation) where " + OF_A_DOCUMENT,
                operation,
                id,
                id);
    }

    /** Returns each recipient's latest document with this reference or operation number: to one party or, given null, to any. */
    List<Forwarded> referredToAs(String reference, @Nullable String addressee) {
        // The concatenation keeps the database off the indexes by recipient.
        return sql
                .list(
                        "select max(id) from forward where (reference = ? or operation = ?) and addressee = coalesce(?, addressee) group by recipient || ''",
                        ResultRow::number,
                        reference,
                        reference,
                        addressee)
                .stream()
                .flatMap(id -> find(id).stream())
                .toList();
    }

    void recordAnswer(Forwarded message, State state, String detail, Instant time) {
        sql.update(
                "update forward set state = ?, detail = ?, sent = coalesce(sent, ?) where " + OF_A_DOCUMENT
                        + " and state not in ('replaced', 'dismissed')",
                state,
                detail,
                time,
                message.id(),
                message.id());
        queueOf(message.recipient()).remove(tables, message.id());
    }

    /** Parks a message with the rest of its document. Returns false if the recipient has no such message waiting. */
    boolean park(String recipient, long id, String why) {
        Optional<Long> first = sql.first(
                "select coalesce(document, id) from forward where id = ? and recipient = ? and state = 'waiting'",
                ResultRow::number,
                id,
                recipient);
        first.ifPresent(document -> {
            sql.update(
                    "update forward set state = 'parked', detail = ? where " + OF_A_DOCUMENT, why, document, document);
            queueOf(recipient).remove(tables, document);
        });
        return first.isPresent();
    }

    /** Gives up a parked or rejected message or, given null, the oldest few hundred of them. Returns how many. */
    int dismiss(String recipient, @Nullable Long id, String why) {
        return sql.update(
                "update forward set state = 'dismissed', detail = detail || ? where id in (select id from forward where recipient = ? and state in ('parked', 'rejected') and id between ? and ? limit ?)",
                " " + why,
                recipient,
                requireNonNullElse(id, 0L),
                requireNonNullElse(id, Long.MAX_VALUE),
                AT_ONCE);
    }

    /** Returns when the next message was queued or, for one of release 1.0, when its fix was taken. */
    Optional<Instant> oldestWaiting(String recipient) {
        return sql.first(
                "select coalesce(queued, fix_time) from forward where recipient = ? and state = 'waiting' order by id limit 1",
                ResultRow::time,
                recipient);
    }

    long lastId() {
        return sql.lastId("forward");
    }

    /** Queues anew the first few parked or rejected messages in a range of ids, and returns the ids that they had. */
    List<Long> unpark(String recipient, long afterId, long lastId) {
        List<Row> parked = select(
                "recipient = ? and state in ('parked', 'rejected') and id > ? and id <= ? order by id limit ?",
                recipient,
                afterId,
                lastId,
                AT_ONCE);
        for (Row row : parked) {
            Forwarded message = row.message();
            // What was transmitted stays on record, with its number and the answer that it got.
            sql.update(
                    row.isWritten()
                            ? "update forward set state = 'replaced' where id = ?"
                            : "delete from forward where id = ?",
                    message.id());
            add(recipient, message.position(), row.isWritten() ? -message.id() : row.batch(), message.type());
        }
        return parked.stream().map(row -> row.message().id()).toList();
    }

    long count(String recipient, State state) {
        return sql.number("select count(*) from forward where recipient = ? and state = ?", recipient, state);
    }

    Listing<Forwarded> all(String recipient, Selection selection, @Nullable State state) {
        boolean most = state == null || state == State.SENT || state == State.ACCEPTED;
        boolean narrow = !most || selection.terminal() != null;
        // The concatenation keeps the database off the index by state, where that holds nearly all.
        Supplier<Where> conditions = () -> new Where()
                .and("recipient = ?", recipient)
                .ofTerminal(selection)
                .and(most ? "state || '' = ?" : "state = ?", state);
        return new PeriodPages(sql, "forward", "fix_time", selection, conditions, narrow)
                .of(COLUMNS, row -> read(row).message(), Forwarded::id);
    }

    /** Returns the ids of some messages that were sent before {@code cutoff}. It may read all, so it is not for the writer. */
    List<Long> sentBefore(Instant cutoff, long afterId) {
        return sql.list(
                "select id from forward where id > ? and sent < ? order by id limit ?",
                ResultRow::number,
                afterId,
                cutoff,
                AT_ONCE);
    }

    /** Asks for the time again, since SQLite may have given a removed row's id to a new one. */
    void removeSentBefore(Instant cutoff, List<Long> ids) {
        ids.forEach(id -> sql.update("delete from forward where id = ? and sent < ?", id, cutoff));
    }

    private List<Row> select(String condition, Object... values) {
        return sql.list("select " + COLUMNS + " from forward where " + condition, ForwardTable::read, values);
    }

    private static Row read(ResultRow row) throws SQLException {
        return new Row(
                new Forwarded(
                        row.number(),
                        row.text(),
                        row.word(Forwarded.Type.class),
                        row.word(State.class),
                        Position.of(Columns.values(row.text())),
                        row.optionalInteger(),
                        row.optionalText(),
                        (int) row.number(),
                        row.optionalTime(),
                        row.optionalText(),
                        row.optionalText(),
                        row.optionalText()),
                row.number());
    }
}
