package io.atalaya.store;

import io.atalaya.api.Serial;
import io.atalaya.api.Words;
import io.atalaya.api.carrier.Holding;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.register.Binding;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "binding")
class BindingRow {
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
