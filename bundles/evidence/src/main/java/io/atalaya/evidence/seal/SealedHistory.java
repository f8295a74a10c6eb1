package io.atalaya.evidence.seal;

import io.atalaya.api.access.AuditEntry;
import io.atalaya.store.HistoryTable.Digest;
import io.atalaya.store.Tables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The register's history as seals hold it. Each has a running digest, so the newest vouches for every change before it. */
final class SealedHistory {
    private SealedHistory() {}

    static Map<String, Object> fields(Digest digest) {
        return digest.equals(Digest.NONE)
                ? Map.of()
                : Map.of("changes", digest.rows(), "lastChange", digest.last(), "register", digest.hex());
    }

    private static Digest of(AuditEntry seal) {
        return seal.to().get("changes") instanceof Long rows
                        && seal.to().get("lastChange") instanceof Long last
                        && seal.to().get("register") instanceof String hex
                ? new Digest(rows, last, hex)
                : Digest.NONE;
    }

    static Digest latest(Tables tables) {
        return tables.audit()
                .soundLatest(Set.of(Seal.ACTION))
                .map(SealedHistory::of)
                .orElse(Digest.NONE);
    }

    static boolean isWhole(Tables tables) {
        return follows(tables, Digest.NONE, latest(tables));
    }

    /** Names each seal whose own changes are not as they were. */
    static List<String> faults(Tables tables, List<Seal> seals) {
        List<String> faults = new ArrayList<>();
        Digest earlier = Digest.NONE;
        for (Seal seal : seals) {
            Digest sealed = of(seal.entry());
            if (!sealed.equals(earlier) && !follows(tables, earlier, sealed)) {
                faults.add("In the register's history, changes %d to %d (%s): one was changed, added or removed."
                        .formatted(Math.max(earlier.last(), 0) + 1, sealed.last(), seal));
            }
            earlier = sealed;
        }
        return faults;
    }

    private static boolean follows(Tables tables, Digest earlier, Digest sealed) {
        return tables.history().digest(earlier, sealed.last()).equals(sealed);
    }
}
