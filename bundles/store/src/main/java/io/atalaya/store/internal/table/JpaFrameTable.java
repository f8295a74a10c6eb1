package io.atalaya.store.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.atalaya.api.Bytes;
import io.atalaya.api.Serial;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Frame;
import io.atalaya.api.carrier.Reason;
import io.atalaya.api.evidence.QuarantineGroup;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.StoredFrame;
import io.atalaya.store.FrameFile;
import io.atalaya.store.FrameTable;
import io.atalaya.store.Verdict;
import io.atalaya.store.sql.Columns;
import io.atalaya.store.sql.Listing;
import io.atalaya.store.sql.Paging;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import io.atalaya.store.sql.Where;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.hibernate.StatelessSession;
import org.jspecify.annotations.Nullable;

final class JpaFrameTable implements FrameTable {
    private static final int PAGE_BYTES = 4 * 1024 * 1024;

    private static final String SENDER = "coalesce(terminal, sender, '" + QuarantineGroup.UNREAD + "')";

    private final StatelessSession session;
    private final Statements statements;

    JpaFrameTable(StatelessSession session, Statements statements) {
        this.statements = statements;
        this.session = session;
    }

    @Override
    public long add(Frame frame, Verdict verdict) {
        FrameRow row = FrameRow.of(frame);
        row.set(verdict);
        return row.insert(statements);
    }

    @Override
    public Optional<StoredFrame> find(long id) {
        return Optional.ofNullable(session.get(FrameRow.class, id)).map(FrameRow::toStored);
    }

    @Override
    public Optional<StoredFrame> earlierDelivery(Frame frame) {
        return statements
                .first("select id from frame where digest = ?", ResultRow::number, FrameFile.digest(frame))
                .flatMap(this::find);
    }

    @Override
    public Map<Long, Summary> summaries(Collection<Long> ids) {
        return statements
                .list(
                        "select id, header, released is not null from frame where id in " + Statements.oneOf(ids),
                        row -> Map.entry(row.number(), new Summary(Columns.values(row.text()), row.flag())),
                        ids)
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    @Override
    public List<Map<String, Object>> headersByOtherLinks(Serial terminal, String link) {
        return statements.list(
                "select header from (select header, link, reason from frame where terminal = ? order by id desc limit 500) latest where link <> ? and reason is null",
                row -> Columns.values(row.text()),
                terminal.digits(),
                link);
    }

    @Override
    public void recordReplay(long id, Verdict verdict, Instant time) {
        FrameRow row = session.get(FrameRow.class, id);
        row.set(verdict);
        row.released = verdict.refusal() == null ? time.toEpochMilli() : null;
        session.update(row);
    }

    @Override
    public void markDue(String sender, Set<Reason> reasons) {
        statements.update(
                "update frame set replay_due = true where sender = ? and " + isOneOf(reasons), Columns.text(sender));
    }

    @Override
    public void markDue(List<Long> ids) {
        session.createMutationQuery("update FrameRow set replayDue = true where id in ?1 and reason is not null")
                .setParameterList(1, ids)
                .executeUpdate();
    }

    @Override
    public List<Long> refusedFor(Set<Reason> reasons, String model, long afterId, int limit) {
        return statements.list(
                "select id from frame where " + isOneOf(reasons)
                        + " and coalesce(terminal, '') like ? and id > ? order by id limit ?",
                ResultRow::number,
                Columns.text(model) + "%",
                afterId,
                limit);
    }

    /** The concatenation keeps the database off the index by reason. */
    private static String isOneOf(Set<Reason> reasons) {
        return reasons.stream()
                .map(reason -> "'" + Words.of(reason) + "'")
                .sorted()
                .collect(joining(", ", "reason is not null and reason || '' in (", ")"));
    }

    @Override
    public List<Long> due(String carrier, int limit) {
        return session.createNativeQuery(
                        "select id from frame where replay_due = true and carrier = ?1 order by id", Long.class)
                .setParameter(1, carrier)
                .setMaxResults(limit)
                .getResultList();
    }

    @Override
    public List<Long> awaitingCodec(String carrier, int limit) {
        return session.createSelectionQuery(
                        "select id from FrameRow where reason = ?1 and carrier = ?2 order by id", Long.class)
                .setParameter(1, Words.of(Reason.NO_CODEC))
                .setParameter(2, carrier)
                .setMaxResults(limit)
                .getResultList();
    }

    @Override
    public long countQuarantined() {
        return session.createSelectionQuery("select count(*) from FrameRow where reason is not null", Long.class)
                .getSingleResult();
    }

    @Override
    public Listing<StoredFrame> all(Selection selection) {
        boolean onlyByTime = selection.terminal() == null && (selection.from() != null || selection.to() != null);
        return onlyByTime ? byTime(selection) : listing(selection, Where::new);
    }

    private Listing<StoredFrame> byTime(Selection selection) {
        return (start, backwards, size) -> {
            Where where = new Where().beyond(start, "received", backwards).within(selection, "terminal", "received");
            return page(
                    where, Where.byTime("received", backwards), size, row -> new Listing.Cursor(row.received, row.id));
        };
    }

    @Override
    public Listing<StoredFrame> quarantined(Selection selection, @Nullable Reason reason, @Nullable String sender) {
        return listing(selection, () -> heldFor(reason).and(SENDER + " = ?", sender));
    }

    @Override
    public Listing<QuarantineGroup> quarantineGroups(Selection selection, @Nullable Reason reason) {
        return (start, backwards, size) -> {
            List<QuarantineGroup> groups = heldFor(reason)
                    .within(selection, "terminal", "received + 0")
                    .groupBy(SENDER + ", reason")
                    .having(backwards ? "max(id) < ?" : "max(id) > ?", start == null ? null : start.id())
                    .list(
                            statements,
                            "select " + SENDER
                                    + ", reason, max(terminal), count(*), min(received), max(received), max(id) from frame",
                            JpaFrameTable::group,
                            backwards ? "max(id) desc" : "max(id)",
                            size);
            return Paging.page(groups, size, group -> group, group -> new Listing.Cursor(0, group.newest()));
        };
    }

    private static QuarantineGroup group(ResultRow row) throws SQLException {
        return new QuarantineGroup(
                row.text(),
                Words.parse(Reason.class, "reason", row.text()),
                Optional.ofNullable(row.optionalText()).map(Serial::new).orElse(null),
                null,
                null,
                row.number(),
                Instant.ofEpochMilli(row.number()),
                Instant.ofEpochMilli(row.number()),
                row.number());
    }

    private static Where heldFor(@Nullable Reason reason) {
        // The index by reason is not in the order of ids, and every page would sort all of it.
        return new Where().and("reason is not null").and("reason || '' = ?", reason == null ? null : Words.of(reason));
    }

    private Listing<StoredFrame> listing(Selection selection, Supplier<Where> kind) {
        return (start, backwards, size) -> {
            // The sum keeps the database off the index by time, where a period holds the whole fleet's frames.
            Where where = kind.get().within(selection, "terminal", "received + 0");
            where.and(backwards ? "id < ?" : "id > ?", start == null ? null : start.id());
            return page(where, backwards ? "id desc" : "id", size, row -> new Listing.Cursor(0, row.id));
        };
    }

    /** A frame may be a whole memory, so a page ends early once it is heavy. */
    private Listing.Page<StoredFrame> page(
            Where where, String order, int size, Function<FrameRow, Listing.Cursor> cursor) {
        List<Long> lengths = where.list(
                statements, "select length(bytes) + length(context) from frame", ResultRow::number, order, size);
        int fitting = 0;
        for (long bytes = 0; fitting < lengths.size() && bytes < PAGE_BYTES; fitting++) {
            bytes += lengths.get(fitting);
        }
        int wanted = fitting < lengths.size() ? fitting : size;
        return Paging.page(
                where.list(new Entities<>(session, FrameRow.class), order, wanted), wanted, FrameRow::toStored, cursor);
    }

    @Override
    public Optional<String> link(long id) {
        return statements.first("select link from frame where id = ?", ResultRow::text, id);
    }

    @Override
    public Optional<String> sender(long id) {
        return statements.first("select sender from frame where id = ? and sender is not null", ResultRow::text, id);
    }

    @Override
    public long countQuarantined(Serial terminal, long afterId) {
        // The concatenation keeps the database on the terminal's index.
        return statements
                .first(
                        "select count(*) from frame where terminal = ? and id > ? and reason || '' <> ''",
                        ResultRow::number,
                        terminal.digits(),
                        afterId)
                .orElseThrow();
    }

    @Override
    public Optional<Instant> lastQuarantined(Serial terminal, long afterId, Reason reason) {
        return statements
                .first(
                        "select received from frame where terminal = ? and id > ? and reason || '' = ? order by id desc limit 1",
                        ResultRow::number,
                        terminal.digits(),
                        afterId,
                        Words.of(reason))
                .map(Instant::ofEpochMilli);
    }

    @Override
    public List<Mismatches> mismatchesSince(Instant time) {
        return statements.list(
                "select terminal, count(*), max(id) from frame where reason = 'cir-mismatch' and received >= ? and terminal || '' <> '' group by terminal || '', terminal",
                row -> new Mismatches(new Serial(row.text()), row.number(), row.number()),
                time.toEpochMilli());
    }

    @Override
    public Bytes verdictDigest(long id) {
        String columns = statements
                .first(
                        "select header, sender, terminal, reason, detail, sentence, released from frame where id = ?",
                        row -> {
                            StringBuilder text = new StringBuilder();
                            for (int column = 0; column < 6; column++) {
                                String value = Columns.optionalText(row.optionalText());
                                text.append(value == null ? "-" : value.length() + ":" + value);
                            }
                            return text.append(row.optionalNumber()).toString();
                        },
                        id)
                .orElseThrow();
        return Bytes.of(columns.getBytes(UTF_8)).sha256().slice(0, 16);
    }
}
