package io.atalaya.store;

import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.register.Binding;
import java.util.List;
import java.util.Map;
import org.hibernate.StatelessSession;

/** Every binding, past and present, oldest first. Unique indexes keep the current ones from overlapping. */
public final class BindingTable {
    private final StatelessSession session;

    private final AuditTable audit;

    BindingTable(StatelessSession session, AuditTable audit) {
        this.audit = audit;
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
        audit.record("binding", subject(binding), Map.of(), binding.fields());
    }

    public void update(Binding binding) {
        audit.record(
                "binding",
                subject(binding),
                session.get(BindingRow.class, binding.id()).toBinding().fields(),
                binding.fields());
        session.update(BindingRow.of(binding));
    }

    private List<Binding> select(String field, String value) {
        return session
                .createSelectionQuery("from BindingRow where " + field + " = ?1 order by id", BindingRow.class)
                .setParameter(1, Columns.text(value))
                .getResultList()
                .stream()
                .map(BindingRow::toBinding)
                .toList();
    }

    private static String subject(Binding binding) {
        return binding.terminal() + "/" + binding.identifier().kind() + "/"
                + binding.identifier().value();
    }
}
