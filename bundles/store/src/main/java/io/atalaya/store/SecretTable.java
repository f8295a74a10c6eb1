package io.atalaya.store;

import io.atalaya.api.Bytes;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hibernate.StatelessSession;

/** What the vault has sealed. The store never sees a key in the clear. */
public final class SecretTable {
    private final StatelessSession session;

    private final AuditTable audit;

    SecretTable(StatelessSession session, AuditTable audit) {
        this.audit = audit;
        this.session = session;
    }

    public Optional<Bytes> find(String name) {
        return Optional.ofNullable(session.get(SecretRow.class, name)).map(row -> Bytes.of(row.sealed));
    }

    public Map<String, Bytes> all() {
        return session.createSelectionQuery("from SecretRow", SecretRow.class).getResultList().stream()
                .collect(Collectors.toMap(row -> row.name, row -> Bytes.of(row.sealed)));
    }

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
