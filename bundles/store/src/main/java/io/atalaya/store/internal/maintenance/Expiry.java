package io.atalaya.store.internal.maintenance;

import io.atalaya.store.AuditTable;
import io.atalaya.store.Tables;
import io.atalaya.store.internal.table.JpaTables;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.hibernate.StatelessSession;

/** Removes evidence that is past its retention. The register, commands, alerts and the audit trail stay. */
record Expiry(StatelessSession session, AuditTable audit) {
    private static final int BATCH = 500;
    private static final int FRAMES_TO_A_STEP = 25;
    /** Each old frame lies on several scattered pages, which may have to come from the disk while new frames wait. */
    private static final Duration LONGEST_BATCH = Duration.ofMillis(60);

    record Arrival(long id, long received) {}

    static Expiry of(Tables tables) {
        return new Expiry(((JpaTables) tables).session(), tables.audit());
    }

    /** Removes some of the oldest frames, if they came before {@code cutoff}, with their positions. Returns how many. */
    int removeBefore(Instant cutoff) {
        List<Arrival> oldest = session.createSelectionQuery(
                        "select id, received from FrameRow order by id", Arrival.class)
                .setMaxResults(BATCH + 1)
                .getResultList();
        // The newest frame and the newest position always stay, or SQLite would give their numbers to others.
        List<Long> ofTheNewestPosition = session.createSelectionQuery(
                        "select frame from PositionRow order by id desc", Long.class)
                .setMaxResults(1)
                .getResultList();
        List<Long> expired = oldest.stream()
                .limit(Math.max(0, oldest.size() - 1))
                .filter(frame -> frame.received() < cutoff.toEpochMilli() && !ofTheNewestPosition.contains(frame.id()))
                .map(Arrival::id)
                .toList();
        if (expired.isEmpty()) {
            return 0;
        }
        long deadline = System.nanoTime() + LONGEST_BATCH.toNanos();
        int frames = 0;
        int positions = 0;
        do {
            List<Long> step = expired.subList(frames, Math.min(frames + FRAMES_TO_A_STEP, expired.size()));
            positions += session.createMutationQuery("delete from PositionRow where frame in ?1")
                    .setParameterList(1, step)
                    .executeUpdate();
            session.createMutationQuery("delete from FrameRow where id in ?1")
                    .setParameterList(1, step)
                    .executeUpdate();
            frames += step.size();
        } while (frames < expired.size() && System.nanoTime() - deadline < 0);
        audit.record(
                "retention",
                "frames " + expired.get(0) + " to " + expired.get(frames - 1),
                Map.of("frames", frames, "positions", positions),
                Map.of("keptFrom", cutoff.toString()));
        return frames;
    }

    /** Returns the ids of some messages that were forwarded before {@code cutoff}. It may read all: not for the writer. */
    List<Long> forwardedBefore(Instant cutoff, long afterId) {
        return session.createSelectionQuery(
                        "select id from ForwardRow where id > ?1 and sent < ?2 order by id", Long.class)
                .setParameter(1, afterId)
                .setParameter(2, cutoff)
                .setMaxResults(BATCH)
                .getResultList();
    }

    /** Asks for the time again, since SQLite may have given a removed row's id to a new one. */
    void removeForwarded(List<Long> ids, Instant cutoff) {
        session.createMutationQuery("delete from ForwardRow where id in ?1 and sent < ?2")
                .setParameterList(1, ids)
                .setParameter(2, cutoff)
                .executeUpdate();
    }

    /** Removes some of the oldest replies, if they were finished before {@code cutoff}. Returns how many. */
    int removeReplies(Instant cutoff) {
        return session.createNativeMutationQuery(
                        "delete from reply where finished < ?1 and id in (select id from reply order by id limit ?2)")
                .setParameter(1, cutoff.toEpochMilli())
                .setParameter(2, BATCH)
                .executeUpdate();
    }
}
