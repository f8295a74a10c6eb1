package io.atalaya.evidence.seal;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Bytes;
import io.atalaya.api.Words;
import io.atalaya.api.access.AuditEntry;
import io.atalaya.store.Tables;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongPredicate;

/** One entry of the audit trail that is a seal. It covers the rows after the last seal's, up to its own last ids. */
public record Seal(AuditEntry entry) {
    static final String ACTION = "seal";

    static Map<String, Object> fields(
            long lastFrame, long lastPosition, Bytes frames, Bytes positions, boolean caughtUp) {
        return Map.of(
                "lastFrame",
                lastFrame,
                "lastPosition",
                lastPosition,
                "frames",
                frames.sha256().hex(),
                "positions",
                positions.sha256().hex(),
                "caughtUp",
                caughtUp);
    }

    long last(SealTable.Kind kind) {
        return ((Number) requireNonNull(entry.to().get(kind == SealTable.Kind.FRAMES ? "lastFrame" : "lastPosition")))
                .longValue();
    }

    /** Says whether it took in all that was stored, and not only part of a backlog. */
    boolean isCaughtUp() {
        return Objects.equals(entry.to().get("caughtUp"), true);
    }

    /** Returns nothing if its hashes are gone, or are not those whose digest it has. */
    Optional<Map<Long, SealedHashes.Hashed>> hashes(Tables tables, SealTable.Kind kind, LongPredicate wanted) {
        return SealTable.of(tables)
                .hashes(entry.id(), kind)
                .filter(packed -> packed.sha256().hex().equals(entry.to().get(Words.of(kind))))
                .map(packed -> SealedHashes.unpack(packed, wanted));
    }

    @Override
    public String toString() {
        return "entry %d, sealed at %s".formatted(entry.id(), entry.time().truncatedTo(ChronoUnit.SECONDS));
    }

    /** Returns the seal that an entry is, if the entry is sound. */
    static Optional<Seal> find(Tables tables, long entry) {
        return tables.audit()
                .soundEntry(entry)
                .filter(found -> found.action().equals(ACTION))
                .map(Seal::new);
    }

    /** Returns the trail's last entry when its rows were read. Release 1.1 did not record that. */
    long trail(long otherwise) {
        return entry.to().get("trail") instanceof Long id ? id : otherwise;
    }
}
