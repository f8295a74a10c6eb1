package io.atalaya.store.internal.table;

import io.atalaya.api.Serial;
import io.atalaya.api.carrier.Identifier;
import io.atalaya.api.register.Binding;
import io.atalaya.store.AuditTable;
import io.atalaya.store.BindingTable;
import io.atalaya.store.sql.Columns;
import io.atalaya.store.sql.Statements;
import java.util.List;
import java.util.Map;
import org.hibernate.StatelessSession;

final class JpaBindingTable implements BindingTable {
    private static final String SELECT = "select " + BindingRow.COLUMNS + " from binding ";

    private final StatelessSession session;
    private final Statements statements;

    private final AuditTable audit;

    JpaBindingTable(StatelessSession session, Statements statements, AuditTable audit) {
        this.statements = statements;
        this.audit = audit;
        this.session = session;
    }

    @Override
    public List<Binding> of(Identifier identifier) {
        return withValue(identifier.value()).stream()
                .filter(binding -> binding.identifier().kind().equals(identifier.kind()))
                .toList();
    }

    List<Binding> of(Serial terminal) {
        return statements.list(SELECT + "where terminal = ? order by id", BindingRow::read, terminal.digits());
    }

    @Override
    public List<Binding> withValue(String value) {
        return statements.list(SELECT + "where identifier = ? order by id", BindingRow::read, Columns.text(value));
    }

    /** Takes a query for serials, and its values. */
    List<Binding> ofTerminals(String serials, Object... values) {
        return statements.list(SELECT + "where terminal in (" + serials + ") order by id", BindingRow::read, values);
    }

    @Override
    public void add(Binding binding) {
        BindingRow.of(binding).insert(statements);
        audit.record("binding", subject(binding), Map.of(), binding.fields());
    }

    @Override
    public void update(Binding binding) {
        audit.record(
                "binding",
                subject(binding),
                session.get(BindingRow.class, binding.id()).toBinding().fields(),
                binding.fields());
        session.update(BindingRow.of(binding));
    }

    private static String subject(Binding binding) {
        return binding.terminal() + "/" + binding.identifier().kind() + "/"
                + binding.identifier().value();
    }
}
