package io.atalaya.store;

import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.register.Binding;
import java.util.List;
import org.hibernate.StatelessSession;

/** Every binding, past and present, oldest first. Unique indexes keep the current ones from overlapping. */
public final class BindingTable {
    private final StatelessSession session;

    BindingTable(StatelessSession session) {
        this.session = session;
    }

    public List<Binding> of(Identifier identifier) {
        return withValue(identifier.value()).stream()
                .filter(binding -> binding.identifier().kind().equals(identifier.kind()))
                .toList();
    }

    List<Binding> of(Serial terminal) {
        return select("terminal", terminal.digits());
    }

    public List<Binding> withValue(String value) {
        return select("identifier", value);
    }

    List<Binding> all() {
        return session.createSelectionQuery("from BindingRow order by id", BindingRow.class).getResultList().stream()
                .map(BindingRow::toBinding)
                .toList();
    }

    /** Adds a binding under a new id. */
    public void add(Binding binding) {
        session.insert(BindingRow.of(binding));
    }

    public void update(Binding binding) {
        session.update(BindingRow.of(binding));
    }

    private List<Binding> select(String field, String value) {
        return session
                .createSelectionQuery("from BindingRow where " + field + " = ?1 order by id", BindingRow.class)
                .setParameter(1, value)
                .getResultList()
                .stream()
                .map(BindingRow::toBinding)
                .toList();
    }
}
