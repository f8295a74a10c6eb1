package io.atalaya.store;

import io.atalaya.api.access.Actor;
import io.atalaya.api.access.AuditEntry;
import io.atalaya.api.evidence.Selection;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.hibernate.StatelessSession;
import org.jspecify.annotations.Nullable;

/** Written in the transaction of the change that it tells of, so that neither stands without the other. */
public final class AuditTable {
    private final StatelessSession session;
    private @Nullable String lastHash;

    /** An entry, with the means to check it against the hash before. */
    public record Link(long id, String hash, UnaryOperator<String> hashAfter, Supplier<AuditEntry> entry) {}

    AuditTable(StatelessSession session) {
        this.session = session;
    }

    /** Records the fields that differ, and nothing if none does. */
    public void record(String action, String subject, Map<String, ?> before, Map<String, ?> after) {
        Map<String, Object> was = differing(before, after);
        Map<String, Object> became = differing(after, before);
        if (was.isEmpty() && became.isEmpty()) {
            return;
        }
        AuditRow row = new AuditRow();
        row.written = System.currentTimeMillis();
        row.actor = Columns.text(Actor.current());
        row.action = action;
        row.subject = Columns.text(subject);
        row.was = Columns.json(was);
        row.became = Columns.json(became);
        row.hash = row.hashAfter(lastHash == null ? storedLastHash() : lastHash);
        session.insert(row);
        lastHash = row.hash;
    }

    private String storedLastHash() {
        return new Where()
                .list(session, AuditRow.class, "id desc", 1).stream()
                        .map(row -> row.hash)
                        .findFirst()
                        .orElse("");
    }

    private static Map<String, Object> differing(Map<String, ?> fields, Map<String, ?> other) {
        Map<String, Object> differing = new TreeMap<>();
        fields.forEach((name, value) -> {
            if (value != null && !value.equals(other.get(name))) {
                differing.put(name, value);
            }
        });
        return differing;
    }

    /** A terminal's entries are those whose subject is its serial, alone or before a slash. */
    public static Page.Listing<Link> all(Selection selection) {
        return (tables, start, backwards, size) -> new Where()
                .and("written >= ?", Columns.millis(selection.from()))
                .and("written <= ?", Columns.millis(selection.to()))
                .and("subject || '/' like ?", selection.terminal() == null ? null : selection.terminal() + "/%")
                .page(
                        tables.audit().session,
                        AuditRow.class,
                        start,
                        backwards,
                        size,
                        row -> new Link(row.id, row.hash, row::hashAfter, row::toEntry),
                        row -> row.id);
    }
}
