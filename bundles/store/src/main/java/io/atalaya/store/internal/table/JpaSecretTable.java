package io.atalaya.store.internal.table;

import io.atalaya.api.Bytes;
import io.atalaya.store.AuditTable;
import io.atalaya.store.SecretTable;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hibernate.StatelessSession;

final class JpaSecretTable implements SecretTable {
    private final StatelessSession session;

    private final AuditTable audit;

    JpaSecretTable(StatelessSession session, AuditTable audit) {
        this.audit = audit;
        this.session = session;
    }

    @Override
    public Optional<Bytes> find(String name) {
        return Optional.ofNullable(session.get(SecretRow.class, name)).map(row -> Bytes.of(row.sealed));
    }

    @Override
    public Map<String, Bytes> all() {
        return session.createSelectionQuery("from SecretRow", SecretRow.class).getResultList().stream()
                .collect(Collectors.toMap(row -> row.name, row -> Bytes.of(row.sealed)));
    }

    @Override
    public void put(String name, Bytes sealed) {
        SecretRow row = new SecretRow();
        row.name = name;
        row.sealed = sealed.toArray();
        boolean replaces = find(name).isPresent();
        audit.record("vault", name, Map.of(), Map.of("value", replaces ? "(replaced)" : "(set)"));
        if (replaces) {
            session.update(row);
        } else {
            session.insert(row);
        }
    }
}
