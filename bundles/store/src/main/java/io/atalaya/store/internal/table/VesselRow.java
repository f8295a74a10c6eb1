package io.atalaya.store.internal.table;

import io.atalaya.api.register.Vessel;
import io.atalaya.store.VesselTable;
import io.atalaya.store.sql.Columns;
import io.atalaya.store.sql.Statements;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "vessel")
class VesselRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    String cfr;
    String particulars;
    String owner;

    /** These two are copies of particulars, as {@link Vessel#plainCode} has them. */
    @Nullable
    String ircs;

    @Nullable
    String uvi;

    void insert(Statements statements) {
        statements.update(
                "insert into vessel (cfr, particulars, owner, ircs, uvi) values (?, ?, ?, ?, ?)",
                cfr,
                particulars,
                owner,
                ircs,
                uvi);
    }

    VesselTable.Entry toEntry() {
        return new VesselTable.Entry(id, new Vessel(cfr, Columns.texts(particulars)), Columns.texts(owner));
    }
}
