package io.atalaya.evidence.seal;

import io.atalaya.api.access.AuditEntry;
import io.atalaya.store.Removal;
import io.atalaya.store.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What the audit trail says of seals and of retention. */
final class SealAuditEntries {
    private final Store store;
    private final List<Seal> seals = new ArrayList<>();
    private final SealLookup lookup;
    private long lastEntry;

    SealAuditEntries(Store store) {
        this.store = store;
        lookup = store.read(SealLookup::new);
    }

    /** Reads what has been written since it last did, as either may be at work during a check. */
    SealAuditEntries catchUp() {
        for (List<AuditEntry> page = next(); !page.isEmpty(); page = next()) {
            page.forEach(this::note);
        }
        return this;
    }

    private List<AuditEntry> next() {
        return store.read(tables -> tables.audit().after(lastEntry, Set.of(Seal.ACTION, Removal.AUDIT_ACTION), null));
    }

    private void note(AuditEntry entry) {
        lastEntry = entry.id();
        if (entry.action().equals(Seal.ACTION)) {
            seals.add(new Seal(entry));
        }
        Removal.of(entry).ifPresent(lookup::note);
    }

    List<Seal> seals() {
        return List.copyOf(seals);
    }

    SealLookup lookup() {
        return lookup;
    }
}
