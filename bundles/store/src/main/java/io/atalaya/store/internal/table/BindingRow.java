package io.atalaya.store.internal.table;

import io.atalaya.api.Serial;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Holding;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.register.Binding;
import io.atalaya.store.sql.Columns;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.sql.SQLException;
import java.time.Instant;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "binding")
class BindingRow {
    private static final String WRITTEN =
            "terminal, kind, role, identifier, slot, notes, state, valid_from, valid_to, changed";
    /** In the order of {@link #read}. */
    static final String COLUMNS = "id, " + WRITTEN;

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    String terminal;
    String kind;
    String role;
    String identifier;
    String slot;
    String notes;
    String state;

    @Nullable
    Long validFrom;

    @Nullable
    Long validTo;

    long changed;

    static BindingRow of(Binding binding) {
        BindingRow row = new BindingRow();
        row.id = binding.id();
        row.terminal = binding.terminal().digits();
        row.kind = binding.identifier().kind();
        row.role = Words.of(binding.identifier().role());
        row.identifier = binding.identifier().value();
        row.slot = binding.holding().slot();
        row.notes = Columns.json(new TreeMap<>(binding.holding().notes()));
        row.state = Words.of(binding.state());
        row.validFrom = Columns.millis(binding.since());
        row.validTo = Columns.millis(binding.until());
        row.changed = binding.changed().toEpochMilli();
        return row;
    }

    static Binding read(ResultRow result) throws SQLException {
        BindingRow row = new BindingRow();
        row.id = result.number();
        row.terminal = result.text();
        row.kind = result.text();
        row.role = result.text();
        row.identifier = result.text();
        row.slot = result.text();
        row.notes = result.text();
        row.state = result.text();
        row.validFrom = result.optionalNumber();
        row.validTo = result.optionalNumber();
        row.changed = result.number();
        return row.toBinding();
    }

    void insert(Statements statements) {
        statements.update(
                "insert into binding (" + WRITTEN + ") values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                terminal,
                kind,
                role,
                identifier,
                slot,
                notes,
                state,
                validFrom,
                validTo,
                changed);
    }

    Binding toBinding() {
        Identifier held = new Identifier(kind, Words.parse(Identifier.Role.class, "role", role), identifier);
        return new Binding(
                id,
                new Serial(terminal),
                new Holding(held, slot, Columns.texts(notes)),
                Words.parse(Binding.State.class, "state", state),
                Columns.instant(validFrom),
                Columns.instant(validTo),
                Instant.ofEpochMilli(changed));
    }
}
