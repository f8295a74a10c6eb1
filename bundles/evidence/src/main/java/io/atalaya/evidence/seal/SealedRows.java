package io.atalaya.evidence.seal;

import static java.util.stream.Collectors.toMap;

import io.atalaya.api.Bytes;
import io.atalaya.api.access.AuditEntry;
import io.atalaya.store.Removal;
import io.atalaya.store.Tables;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What one seal says of the rows of one table.
 *
 * @param index null for a seal of release 1.1 that has yet to be indexed
 */
record SealedRows(
        Seal seal,
        SealTable.Kind kind,
        Map<Long, SealedHashes.Hashed> hashes,
        @Nullable Map<Long, SealIndex.Item> index,
        long indexedAt) {

    /** Returns nothing if its hashes or its index were changed or removed. */
    static Optional<SealedRows> read(Tables tables, Seal seal, SealTable.Kind kind, LongPredicate wanted) {
        Optional<Map<Long, SealedHashes.Hashed>> hashes = seal.hashes(tables, kind, wanted);
        SealIndexTable indexes = new SealIndexTable(tables);
        if (!seal.entry().to().containsKey("index") && !indexes.has(seal.entry().id())) {
            return hashes.map(found -> new SealedRows(seal, kind, found, null, 0));
        }
        return hashes.flatMap(found -> indexes.find(seal.entry().id())
                .map(index -> new SealedRows(
                        seal,
                        kind,
                        found,
                        index.items().stream()
                                .filter(item -> item.kind() == kind && found.containsKey(item.id()))
                                .collect(toMap(SealIndex.Item::id, item -> item, (first, again) -> first)),
                        index.trail())));
    }

    /** {@code row} must have been read in the same transaction. */
    boolean vouchesFor(Tables tables, SealTable.Row row) {
        SealedHashes.Hashed sealed = hashes.get(row.id());
        if (sealed == null) {
            return false;
        }
        boolean same = sealed.hash().equals(row.hash());
        if (!sealed.hash().equals(row.earlier()) || (same && kind == SealTable.Kind.POSITIONS)) {
            return same;
        }
        if (index == null) {
            return same || kind == SealTable.Kind.POSITIONS || wasReleasedAfter(tables, row.id(), 0);
        }
        Bytes extra = Optional.ofNullable(index.get(row.id()))
                .map(SealIndex.Item::extra)
                .orElse(null);
        return extra != null
                && (kind == SealTable.Kind.POSITIONS
                        ? extra.equals(row.hash())
                        : followsByReplays(tables, row.id(), extra));
    }

    /** Each replay since must have started from the verdict that the one before left. */
    private boolean followsByReplays(Tables tables, long frame, Bytes sealedVerdict) {
        Object verdict = sealedVerdict.hex();
        for (AuditEntry replay : tables.audit().soundReplays(frame)) {
            if (replay.id() > indexedAt) {
                if (!Objects.equals(verdict, replay.from().get("verdict"))) {
                    return false;
                }
                verdict = replay.to().get("verdict");
            }
        }
        return tables.frames().verdictDigest(frame).hex().equals(verdict);
    }

    static boolean wasReleasedAfter(Tables tables, long frame, long entry) {
        return tables.audit().soundReplays(frame).stream()
                .anyMatch(replay ->
                        replay.id() > entry && Objects.equals(replay.to().get("outcome"), "accepted"));
    }

    /** Says whether a batch of retention can have taken one of these frames: it was still there, and sealed as old enough. */
    boolean allows(Removal removal, long frame) {
        SealIndex.Item item = index == null ? null : index.get(frame);
        return item == null
                || (!item.isUnknown()
                        && removal.entry() > indexedAt
                        && item.time() < removal.cutoff().toEpochMilli());
    }
}
