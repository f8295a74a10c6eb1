package io.atalaya.store.internal.table;

import io.atalaya.api.register.Vessel;
import io.atalaya.store.AuditTable;
import io.atalaya.store.Dating;
import io.atalaya.store.VesselTable;
import io.atalaya.store.sql.Columns;
import io.atalaya.store.sql.Statements;
import io.atalaya.store.sql.Where;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.hibernate.StatelessSession;
import org.jspecify.annotations.Nullable;

final class JpaVesselTable implements VesselTable {
    /** Stands for an owner's details where they may not be told. */
    static final String CHANGED = "(changed)";

    private final StatelessSession session;
    private final Statements statements;

    private final AuditTable audit;

    JpaVesselTable(StatelessSession session, Statements statements, AuditTable audit) {
        this.statements = statements;
        this.audit = audit;
        this.session = session;
    }

    @Override
    public Optional<Entry> find(String cfr) {
        return statements.first(
                "select id, cfr, particulars, owner from vessel where cfr = ?",
                row -> new Entry(
                        row.number(), new Vessel(row.text(), Columns.texts(row.text())), Columns.texts(row.text())),
                Columns.text(cfr));
    }

    @Override
    public List<Entry> registeredAfter(long id, int limit) {
        return new Where()
                .and("id > ?", id).list(new Entities<>(session, VesselRow.class), "id", limit).stream()
                        .map(VesselRow::toEntry)
                        .toList();
    }

    @Override
    public List<Vessel> after(String cfr, int limit) {
        return new Where()
                .and("cfr > ?", Columns.text(cfr)).list(new Entities<>(session, VesselRow.class), "cfr", limit).stream()
                        .map(row -> row.toEntry().vessel())
                        .toList();
    }

    @Override
    public List<String> knownAs(@Nullable String callSign, @Nullable String imoNumber) {
        return session.createSelectionQuery("select cfr from VesselRow where ircs = ?1 or uvi = ?2", String.class)
                .setParameter(1, plain(callSign), String.class)
                .setParameter(2, plain(imoNumber), String.class)
                .getResultList();
    }

    private static @Nullable String plain(@Nullable String code) {
        return code == null ? null : Columns.text(Vessel.plainCode(code));
    }

    @Override
    public void save(Entry entry, Dating dating) {
        Optional<Entry> before =
                entry.id() == 0 ? Optional.empty() : find(entry.vessel().cfr());
        Map<String, String> after = new HashMap<>(entry.vessel().particulars());
        if (!entry.owner().equals(before.map(Entry::owner).orElse(Map.of()))) {
            // The trail can never be edited, so personal details stay out of it.
            after.put("owner", CHANGED);
        }
        audit.record(
                "vessel",
                entry.vessel().cfr(),
                before.map(old -> old.vessel().particulars()).orElse(Map.of()),
                after);
        before.ifPresent(stored -> new ChangeRecorder(new ChangeRows(statements), dating).vessel(stored, entry));
        VesselRow row = new VesselRow();
        row.id = entry.id();
        row.cfr = entry.vessel().cfr();
        row.particulars = Columns.json(entry.vessel().particulars());
        row.owner = Columns.json(new TreeMap<>(entry.owner()));
        row.ircs = plain(entry.vessel().callSign());
        row.uvi = plain(entry.vessel().imoNumber());
        if (row.id == 0) {
            row.insert(statements);
        } else {
            session.update(row);
        }
    }
}
