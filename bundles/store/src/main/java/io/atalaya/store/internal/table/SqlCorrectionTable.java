package io.atalaya.store.internal.table;

import static io.atalaya.store.internal.table.PositionQueries.CORRECTED_TRACK;
import static io.atalaya.store.internal.table.PositionQueries.EFFECTIVE_TIME;
import static io.atalaya.store.internal.table.PositionQueries.POSITIONS;
import static io.atalaya.store.internal.table.PositionQueries.STANDING;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.access.Actor;
import io.atalaya.api.evidence.Correction;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.language.Sentence;
import io.atalaya.store.AuditTable;
import io.atalaya.store.CorrectionTable;
import io.atalaya.store.OutboxTable;
import io.atalaya.store.sql.Columns;
import io.atalaya.store.sql.Listing;
import io.atalaya.store.sql.Paging;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import io.atalaya.store.sql.Where;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

record SqlCorrectionTable(Statements statements, AuditTable audit, OutboxTable outbox) implements CorrectionTable {
    private static final int LONGEST_REASON = 1000;

    /** As at ingest: times are whole minutes, so within its minute the carrier's time says on which side of a move a fix lies. */
    private static final String TAKEN =
            "case when coalesce(carried, received) < %1$s + 60000 then coalesce(carried, received) else %1$s end"
                    .formatted(EFFECTIVE_TIME);

    /**
     * A reporter's positions from an effective time on, and a few more, each half by an index. It takes the reporter and the time
     * twice. A believable fix is never dated before its effective time.
     */
    static final String OF_REPORTER_SINCE = """
            id in (select id from position where reporter = ? and fix_time >= ?
                union all select id from position where reporter = ? and clock is not null and effective >= ?)""";

    private static final String PERIOD = "min(%1$s), max(%1$s), count(*), max(id)".formatted(EFFECTIVE_TIME);

    /** Some of a reporter's positions on one track. */
    private record Span(String reporter, String track, Instant from, Instant to, long positions, long lastPosition) {
        static Span read(ResultRow row) throws SQLException {
            return new Span(row.text(), row.text(), row.time(), row.time(), row.number(), row.number());
        }
    }

    @Override
    public List<Correction> move(
            Serial terminal, @Nullable String cfr, Instant since, @Nullable String reason, Instant now) {

        checkReason(reason);
        String track = cfr == null ? terminal.digits() : cfr;
        Instant earliest = since.minusSeconds(60);
        return spans(
                        OF_REPORTER_SINCE + " and " + TAKEN + " >= ? and " + CORRECTED_TRACK + " <> ?",
                        terminal,
                        earliest,
                        terminal,
                        earliest,
                        since,
                        track)
                .stream()
                .map(span -> reassign(Correction.Kind.MOVE, span, track, reason, now))
                .toList();
    }

    @Override
    public List<Correction> learnCfr(String callSign, String flag, String cfr, Instant from, Instant to, Instant now) {
        List<Span> spans = spans(
                "ircs = ? and fix_time between ? and ? and cfr is null and position_id is null and coalesce(flag, ?) = ?",
                callSign,
                from,
                to,
                flag,
                flag);

        return spans.stream()
                .map(span -> reassign(Correction.Kind.CFR, span, cfr, null, now))
                .toList();
    }

    private static void checkReason(@Nullable String reason) {
        if (reason != null
                && (reason.codePoints().noneMatch(Character::isLetterOrDigit) || reason.length() > LONGEST_REASON)) {
            throw new RefusedException(Sentence.keyed("correction.reason").with("most", LONGEST_REASON));
        }
    }

    private List<Span> spans(String condition, Object... values) {
        return statements
                .list(
                        "select reporter, %s, %s from %s where %s and %s group by 1, 2"
                                .formatted(CORRECTED_TRACK, PERIOD, POSITIONS, condition, STANDING),
                        Span::read,
                        values)
                .stream()
                .sorted(Comparator.comparing(Span::from).thenComparing(Span::track))
                .toList();
    }

    private Correction reassign(Correction.Kind kind, Span span, String track, @Nullable String reason, Instant now) {
        String condition = "%s and %s between ? and ? and %s = ? and id + 0 <= ? and %s"
                .formatted(OF_REPORTER_SINCE, EFFECTIVE_TIME, CORRECTED_TRACK, STANDING);
        Correction correction = record(kind, span, track, null, reason, now);
        apply(
                condition,
                correction.id(),
                track,
                false,
                span.reporter,
                span.from,
                span.reporter,
                span.from,
                span.from,
                span.to,
                span.track,
                span.lastPosition);
        return correction;
    }

    @Override
    public Correction withdraw(UUID position, String reason, Instant now) {
        checkReason(reason);
        List<Span> spans = spans("source = 'manual' and uuid = ?", (Object) Columns.bytes(position));
        if (spans.isEmpty()) {
            throw new RefusedException(statements
                    .first("select id from correction where withdrawn = ?", ResultRow::number, position.toString())
                    .map(id -> Sentence.keyed("correction.withdrawn-already").with("correction", id))
                    .orElse(Sentence.keyed("correction.not-manual"))
                    .with("position", position));
        }
        Span span = spans.get(0);
        Correction correction = record(Correction.Kind.WITHDRAWAL, span, null, position, reason, now);
        apply("id = ?", correction.id(), span.track, true, span.lastPosition);
        return correction;
    }

    private Correction record(
            Correction.Kind kind,
            Span span,
            @Nullable String track,
            @Nullable UUID position,
            @Nullable String reason,
            Instant now) {
        CorrectionRow row = new CorrectionRow(
                        new Correction(
                                0,
                                kind,
                                now,
                                Actor.current(),
                                reason,
                                null,
                                span.from,
                                span.to,
                                span.track,
                                track,
                                position,
                                span.positions),
                        span.reporter,
                        span.lastPosition)
                .insert(statements);
        audit.record(CorrectionRow.AUDIT_ACTION, span.reporter, Map.of(), row.audited());
        outbox.publish(Correction.TOPIC, row.correction().fields());
        return row.correction();
    }

    /** Takes the correction, the track, whether they are withdrawn, and then the condition's values. */
    private void apply(String condition, Object... values) {
        statements.update("""
                insert into corrected_position (position_id, moment, correction, track, withdrawn)
                select id, %s, ?, ?, ? from %s where %s
                on conflict (position_id) do update
                set correction = excluded.correction, track = excluded.track, withdrawn = excluded.withdrawn""".formatted(EFFECTIVE_TIME, POSITIONS, condition), values);
    }

    @Override
    public boolean isWithdrawn(Serial terminal, UUID position) {
        return !select("reporter = ? and withdrawn = ?", terminal, position.toString())
                .isEmpty();
    }

    @Override
    public Optional<Correction> find(long id) {
        return select("id = ?", id).stream().findFirst();
    }

    @Override
    public List<Correction> after(long id, int limit) {
        return select("id > ? order by id limit ?", id, limit);
    }

    @Override
    public List<Correction> concerning(String track, Instant from, Instant to) {
        return select(
                "(former_track = ? or track = ?) and last_time >= ? and first_time <= ? order by id + 0",
                track,
                track,
                from,
                to);
    }

    @Override
    public Listing<Correction> all(Selection selection) {
        return (start, backwards, size) -> {
            Where where = new Where()
                    .and(backwards ? "id < ?" : "id > ?", start == null ? null : start.id())
                    .and("reporter = ?", selection.terminal())
                    .and("last_time >= ?", selection.from())
                    .and("first_time <= ?", selection.to());
            String vessel = selection.vessel();
            if (vessel != null) {
                where.and("(former_track = ? or track = ?)", vessel, vessel);
            }
            return Paging.page(
                    where.list(
                            statements, CorrectionRow.SELECT, CorrectionRow::read, backwards ? "id desc" : "id", size),
                    size,
                    CorrectionRow::correction,
                    row -> new Listing.Cursor(0, row.correction().id()));
        };
    }

    @Override
    public List<String> faults() {
        return new CorrectionCheck(statements, audit).faults();
    }

    private List<Correction> select(String condition, Object... values) {
        return statements.list(
                CorrectionRow.SELECT + " where " + condition,
                row -> CorrectionRow.read(row).correction(),
                values);
    }
}
