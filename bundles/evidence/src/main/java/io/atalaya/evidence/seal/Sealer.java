package io.atalaya.evidence.seal;

import io.atalaya.api.Bytes;
import io.atalaya.store.Store;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Makes seals. Rows are hashed on a reader, so the store's writer has only one entry and one row to add for each. */
public record Sealer(Store store) {
    private static final int MOST_ROWS = 10_000;
    private static final Duration GIVE_WAY = Duration.ofMillis(200);
    private static final SealTable.Span NONE = new SealTable.Span(0, 0, 0);

    private record Draft(SealTable.Span previous, List<SealTable.Row> frames, List<SealTable.Row> positions) {}

    /** Returns how many rows it sealed. */
    public long seal() {
        long sealed = 0;
        for (boolean caughtUp = false; !caughtUp && !Thread.currentThread().isInterrupted(); ) {
            Draft draft = store.read(tables -> {
                SealTable.Span previous = SealTable.of(tables).latest().orElse(NONE);
                return new Draft(
                        previous,
                        SealTable.of(tables)
                                .after(SealTable.Kind.FRAMES, previous.lastFrame(), Long.MAX_VALUE, MOST_ROWS),
                        SealTable.of(tables)
                                .after(SealTable.Kind.POSITIONS, previous.lastPosition(), Long.MAX_VALUE, MOST_ROWS));
            });
            int rows = draft.frames.size() + draft.positions.size();
            boolean isAll = Math.max(draft.frames.size(), draft.positions.size()) < MOST_ROWS;
            if (rows == 0 || add(draft, isAll)) {
                sealed += rows;
                caughtUp = isAll;
            }
            if (!caughtUp) {
                store.awaitPause(GIVE_WAY);
            }
        }
        return sealed;
    }

    /** Returns false if another node or thread has sealed meanwhile. */
    private boolean add(Draft draft, boolean caughtUp) {
        long lastFrame = lastOf(draft.frames, draft.previous.lastFrame());
        long lastPosition = lastOf(draft.positions, draft.previous.lastPosition());
        Bytes frames = SealedHashes.pack(draft.frames);
        Bytes positions = SealedHashes.pack(draft.positions);
        return store.write(tables -> {
            if (!SealTable.of(tables).latest().orElse(NONE).equals(draft.previous)) {
                return false;
            }
            tables.audit()
                    .record(
                            Seal.ACTION,
                            "%d frames and %d positions".formatted(draft.frames.size(), draft.positions.size()),
                            Map.of(),
                            Seal.fields(lastFrame, lastPosition, frames, positions, caughtUp));
            SealTable.of(tables).add(lastFrame, lastPosition, frames, positions);
            return true;
        });
    }

    private static long lastOf(List<SealTable.Row> rows, long otherwise) {
        return rows.isEmpty() ? otherwise : rows.get(rows.size() - 1).id();
    }
}
