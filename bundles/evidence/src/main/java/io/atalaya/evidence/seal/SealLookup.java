package io.atalaya.evidence.seal;

import io.atalaya.store.Removal;
import io.atalaya.store.Tables;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Finds the seal that covers a row, and says whether retention explains that a row is gone. */
final class SealLookup {
    private final Map<SealTable.Kind, NavigableMap<Long, Long>> entryByLastId = new EnumMap<>(SealTable.Kind.class);
    private final NavigableMap<Long, List<Removal>> removalsByLastFrame = new TreeMap<>();
    private long framesEntry;
    private Optional<SealedRows> frames = Optional.empty();

    SealLookup(Tables tables) {
        for (SealTable.Span span : SealTable.of(tables).all()) {
            entries(SealTable.Kind.FRAMES).putIfAbsent(span.lastFrame(), span.entry());
            entries(SealTable.Kind.POSITIONS).putIfAbsent(span.lastPosition(), span.entry());
        }
    }

    private NavigableMap<Long, Long> entries(SealTable.Kind kind) {
        return entryByLastId.computeIfAbsent(kind, key -> new TreeMap<>());
    }

    /** Returns 0 for a row that is not sealed. */
    long entryOf(SealTable.Kind kind, long id) {
        return Optional.ofNullable(entries(kind).ceilingEntry(id))
                .map(Map.Entry::getValue)
                .orElse(0L);
    }

    void note(Removal removal) {
        removalsByLastFrame
                .computeIfAbsent(removal.lastFrame(), last -> new ArrayList<>())
                .add(removal);
    }

    /** Says whether one of the noted batches rightly took a frame, and so its positions. */
    boolean hasExpired(Tables tables, long frame) {
        long entry = entryOf(SealTable.Kind.FRAMES, frame);
        if (entry != framesEntry) {
            framesEntry = entry;
            frames = Seal.find(tables, entry)
                    .flatMap(seal -> SealedRows.read(tables, seal, SealTable.Kind.FRAMES, id -> true));
        }
        for (List<Removal> removals : removalsByLastFrame.tailMap(frame, true).values()) {
            for (Removal removal : removals) {
                if (removal.took(frame)
                        && frames.map(rows -> rows.allows(removal, frame)).orElse(true)) {
                    return !SealTable.of(tables).hasFrame(frame);
                }
            }
        }
        return false;
    }
}
