package io.atalaya.registry;

import io.atalaya.api.register.Vessel;
import io.atalaya.store.Dating;
import io.atalaya.store.Tables;
import io.atalaya.store.VesselTable;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Applies cells to vessels inside one transaction. */
record VesselWriter(Tables tables, Dating dating) {
    /** Returns the vessel's columns as they are now. */
    Map<String, String> write(String cfr, Optional<VesselTable.Entry> stored, Map<String, String> cells) {
        VesselTable.Entry before =
                stored.orElseGet(() -> new VesselTable.Entry(0, new Vessel(cfr, Map.of()), Map.of()));
        Vessel vessel = new Vessel(cfr, AnnexColumns.apply(before.vessel().particulars(), cells, AnnexColumns.VESSEL));
        Instant since = dating.since();
        OwnerEdit owner = OwnerEdit.of(
                before.owner(),
                since == null
                        ? before.owner()
                        : tables.history().ownerAt(cfr, since).details(),
                cells);
        VesselTable.Entry after = new VesselTable.Entry(before.id(), vessel, owner.details());
        if (stored.isEmpty() || !after.equals(before) || since != null) {
            tables.vessels().save(after, owner.sale() ? dating.alsoFor(AnnexColumns.OWNER) : dating);
        }
        if (stored.isPresent() && !Objects.equals(vessel.name(), before.vessel().name())) {
            tables.terminals().nameVessel(cfr, vessel.name());
        }
        return columns(after);
    }

    static Map<String, String> columns(VesselTable.Entry entry) {
        Map<String, String> columns = new HashMap<>(entry.vessel().particulars());
        columns.putAll(entry.owner());
        return columns;
    }
}
