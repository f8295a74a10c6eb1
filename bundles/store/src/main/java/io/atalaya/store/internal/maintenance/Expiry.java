package io.atalaya.store.internal.maintenance;

import io.atalaya.api.Batches;
import io.atalaya.store.Removal;
import io.atalaya.store.Tables;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;

/**
 * Removes frames that are past their retention, with their positions. The register, commands and the audit trail stay, and so does a
 * frame to which another bundle's row refers: that bundle may be absent, and its rows are its own to remove.
 */
record Expiry(TableCatalog catalog, Instant cutoff) {
    private static final int BATCH = 500;
    private static final int FRAMES_TO_A_STEP = 25;

    /** Each old frame lies on several scattered pages, which may have to come from the disk while new frames wait. */
    private static final Duration LONGEST_BATCH = Duration.ofMillis(60);

    private record Arrival(long id, Instant received) {}

    /** Removes some of the oldest frames after an id. Returns the id after which to go on, or nothing if none is due. */
    Optional<Long> removeSome(Tables tables, long afterId) {
        Statements sql = tables.sql();
        List<Arrival> oldest = sql.list(
                "select id, received from frame where id > ? order by id limit ?",
                row -> new Arrival(row.number(), row.time()),
                afterId,
                BATCH + 1);
        // The newest frame and the newest position always stay, or SQLite would give their numbers to others.
        List<Long> due = oldest.stream()
                .limit(Math.max(0, oldest.size() - 1))
                .filter(frame -> frame.received().isBefore(cutoff))
                .map(Arrival::id)
                .toList();
        if (due.isEmpty()) {
            return Optional.empty();
        }
        long last = due.get(due.size() - 1);
        Set<Long> kept = referredTo(sql, due.get(0), last);
        kept.addAll(sql.list("select frame from position order by id desc limit 1", ResultRow::number));
        // A slow clock dated these, and their carrier knew better.
        kept.addAll(sql.list(
                "select frame from position where frame between ? and ? and carried > received and carried >= ?",
                ResultRow::number,
                due.get(0),
                last,
                cutoff));
        List<Long> expired = due.stream().filter(id -> !kept.contains(id)).toList();
        return Optional.of(expired.isEmpty() ? last : remove(tables, expired, oldest));
    }

    private Set<Long> referredTo(Statements sql, long first, long last) {
        Set<Long> frames = new HashSet<>();
        Map.of("frame", "id", "position", "frame")
                .forEach((parent, frameId) -> catalog.keysTo(parent).stream()
                        .filter(key -> !key.table().equals("position"))
                        .forEach(key -> frames.addAll(sql.list(
                                "select p.%1$s from %2$s p join %3$s c on c.%4$s = p.%5$s where p.%1$s between ? and ?"
                                        .formatted(frameId, parent, key.table(), key.column(), key.parentColumn()),
                                ResultRow::number,
                                first,
                                last))));
        return frames;
    }

    /** Removes as many as there is time for, and returns the last one's id. */
    private long remove(Tables tables, List<Long> expired, List<Arrival> oldest) {
        long deadline = System.nanoTime() + LONGEST_BATCH.toNanos();
        int frames = 0;
        int positions = 0;
        LongSummaryStatistics times = new LongSummaryStatistics();
        for (List<Long> step : Batches.of(expired, FRAMES_TO_A_STEP)) {
            String ids = " in (?" + ", ?".repeat(step.size() - 1) + ")";
            tables.sql()
                    .update(
                            "delete from corrected_position where position_id in (select id from position where frame"
                                    + ids + ")",
                            step.toArray());
            List<Long> fixes = tables.sql()
                    .list(
                            "delete from position where frame" + ids + " returning coalesce(effective, fix_time)",
                            ResultRow::number,
                            step.toArray());
            fixes.forEach(times::accept);
            positions += fixes.size();
            frames += tables.sql().update("delete from frame where id" + ids, step.toArray());
            if (System.nanoTime() - deadline >= 0) {
                break;
            }
        }
        long first = expired.get(0);
        long last = expired.get(frames - 1);
        Set<Long> removed = Set.copyOf(expired.subList(0, frames));
        StringJoiner passedOver = new StringJoiner(" ");
        for (Arrival frame : oldest) {
            if (removed.contains(frame.id())) {
                times.accept(frame.received().toEpochMilli());
            } else if (frame.id() > first && frame.id() < last) {
                passedOver.add(Long.toString(frame.id()));
            }
        }
        record(
                tables,
                "frames " + first + " to " + last,
                Map.of("frames", frames, "positions", positions),
                times,
                passedOver.toString());
        return last;
    }

    /** {@link Removal#of} reads the entry. */
    private void record(
            Tables tables,
            String subject,
            Map<String, Integer> counts,
            LongSummaryStatistics times,
            String passedOver) {
        Map<String, String> fields = new HashMap<>(Map.of(
                "keptFrom", cutoff.toString(),
                "earliest", Instant.ofEpochMilli(times.getMin()).toString(),
                "latest", Instant.ofEpochMilli(times.getMax()).toString()));
        if (!passedOver.isEmpty()) {
            fields.put("passedOver", passedOver);
        }
        tables.audit().record(Removal.AUDIT_ACTION, subject, counts, fields);
        tables.sql()
                .update(
                        "insert into removal values ((select max(id) from audit), ?, ?)",
                        times.getMin(),
                        times.getMax());
    }
}
