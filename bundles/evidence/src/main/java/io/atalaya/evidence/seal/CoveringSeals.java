package io.atalaya.evidence.seal;

import io.atalaya.api.RefusedException;
import io.atalaya.store.Batches;
import io.atalaya.store.Tables;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Holds some frames and their positions against their seals, without reading the rest of the fleet's. */
public final class CoveringSeals {
    private static final int FRAMES_AT_ONCE = 5000;

    private CoveringSeals() {}

    /** Returns the seals that cover them, oldest first, and refuses if a row is not as it was sealed. */
    public static List<Seal> of(Tables tables, List<Long> frames) {
        if (!tables.corrections().faults().isEmpty()) {
            throw new RefusedException(
                    "The corrections are not as they were sealed, so nothing was signed. Run vms:audit --verify.");
        }
        List<SealTable.Span> spans = SealTable.of(tables).all();
        SortedMap<Long, Seal> covering = new TreeMap<>();
        Batches.of(frames, FRAMES_AT_ONCE).forEach(some -> check(tables, some, spans, covering));
        return List.copyOf(covering.values());
    }

    private static void check(Tables tables, List<Long> frames, List<SealTable.Span> spans, Map<Long, Seal> covering) {
        for (SealTable.Kind kind : SealTable.Kind.values()) {
            NavigableMap<Long, Long> entryByLastId = new TreeMap<>();
            spans.forEach(span -> entryByLastId.putIfAbsent(
                    kind == SealTable.Kind.FRAMES ? span.lastFrame() : span.lastPosition(), span.entry()));
            Map<Long, Map<Long, SealTable.Row>> rowsByEntry = new TreeMap<>();
            for (SealTable.Row row : SealTable.of(tables).ofFrames(kind, frames)) {
                Map.Entry<Long, Long> span = entryByLastId.ceilingEntry(row.id());
                if (span == null) {
                    throw altered(kind, row);
                }
                rowsByEntry
                        .computeIfAbsent(span.getValue(), entry -> new HashMap<>())
                        .put(row.id(), row);
            }
            rowsByEntry.forEach((entry, rows) -> {
                Optional<Seal> seal = tables.audit()
                        .soundEntry(entry)
                        .filter(found -> found.action().equals(Seal.ACTION))
                        .map(Seal::new);
                Map<Long, SealedHashes.Hashed> hashes = seal.flatMap(
                                found -> found.hashes(tables, kind, rows::containsKey))
                        .orElse(Map.of());
                for (SealTable.Row row : rows.values()) {
                    SealedHashes.Hashed sealedRow = hashes.get(row.id());
                    if (sealedRow == null || !sealedRow.matches(row)) {
                        throw altered(kind, row);
                    }
                }
                covering.put(entry, seal.orElseThrow());
            });
        }
    }

    private static RefusedException altered(SealTable.Kind kind, SealTable.Row row) {
        return new RefusedException("%s %d is not as it was sealed, so nothing was signed. Run vms:audit --verify."
                .formatted(kind == SealTable.Kind.FRAMES ? "Frame" : "A position of frame", row.frame()));
    }
}
