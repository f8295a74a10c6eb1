package io.atalaya.store.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.atalaya.api.Bytes;
import io.atalaya.api.access.AuditEntry;
import io.atalaya.store.sql.Columns;
import io.atalaya.store.sql.Statements;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

@Entity
@Table(name = "audit")
class AuditRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    long written;
    String actor;
    String action;
    String subject;
    String was;
    String became;
    String hash;

    /** Part of the stored format: verification repeats it. */
    String hashAfter(String previous) {
        return Bytes.of(String.join("\0", previous, Long.toString(written), actor, action, subject, was, became)
                        .getBytes(UTF_8))
                .sha256()
                .hex();
    }

    void insert(Statements statements) {
        statements.update(
                "insert into audit (written, actor, action, subject, was, became, hash) values (?, ?, ?, ?, ?, ?, ?)",
                written,
                actor,
                action,
                subject,
                was,
                became,
                hash);
    }

    AuditEntry toEntry() {
        return new AuditEntry(
                id,
                Instant.ofEpochMilli(written),
                actor,
                action,
                subject,
                Columns.values(was),
                Columns.values(became),
                hash);
    }
}
