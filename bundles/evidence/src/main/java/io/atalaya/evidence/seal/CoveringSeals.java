package io.atalaya.evidence.seal;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import io.atalaya.api.Batches;
import io.atalaya.api.RefusedException;
import io.atalaya.api.language.Sentence;
import io.atalaya.store.Tables;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Holds some frames and their positions against their seals, without reading the rest of the fleet's. */
public final class CoveringSeals {
    private static final int FRAMES_AT_ONCE = 5000;

    private CoveringSeals() {}

    /** Returns the seals that cover them, oldest first, and refuses if a row is not as it was sealed. */
    public static List<Seal> of(Tables tables, List<Long> frames) {
        if (!tables.corrections().faults().isEmpty()) {
            throw unsigned(Sentence.keyed("seal.corrections-altered"));
        }
        SealLookup lookup = new SealLookup(tables);
        SortedMap<Long, Seal> covering = new TreeMap<>();
        Batches.of(frames, FRAMES_AT_ONCE).forEach(some -> check(tables, some, lookup, covering));
        return List.copyOf(covering.values());
    }

    private static void check(Tables tables, List<Long> frames, SealLookup lookup, Map<Long, Seal> covering) {
        for (SealTable.Kind kind : SealTable.Kind.values()) {
            SealTable.of(tables).ofFrames(kind, frames).stream()
                    .collect(groupingBy(row -> lookup.entryOf(kind, row.id())))
                    .forEach((entry, rows) -> {
                        Set<Long> ids = rows.stream().map(SealTable.Row::id).collect(toSet());
                        SealedRows sealed = Seal.find(tables, entry)
                                .flatMap(seal -> SealedRows.read(tables, seal, kind, ids::contains))
                                .orElseThrow(() -> altered(kind, rows.get(0)));
                        covering.put(entry, sealed.seal());
                        for (SealTable.Row row : rows) {
                            Seal ofFrame = covering.get(lookup.entryOf(SealTable.Kind.FRAMES, row.frame()));
                            if (!sealed.vouchesFor(tables, row)
                                    || (ofFrame != null && cameTooLate(tables, row, entry, ofFrame))) {
                                throw altered(kind, row);
                            }
                        }
                    });
        }
    }

    /** Only a replay adds a position to a frame that was sealed with all it had. */
    private static boolean cameTooLate(Tables tables, SealTable.Row row, long entry, Seal ofFrame) {
        return entry > ofFrame.entry().id()
                && ofFrame.isCaughtUp()
                && !SealedRows.wasReleasedAfter(tables, row.frame(), ofFrame.trail(0));
    }

    private static RefusedException altered(SealTable.Kind kind, SealTable.Row row) {
        return unsigned(Sentence.keyed("seal.altered")
                .with(
                        "what",
                        kind == SealTable.Kind.FRAMES
                                ? Sentence.keyed("seal.frame").with("frame", row.frame())
                                : Sentence.keyed("seal.a-position").with("frame", row.frame())));
    }

    static RefusedException unsigned(Sentence fault) {
        return new RefusedException(Sentence.keyed("seal.unsigned").with("fault", fault));
    }
}
