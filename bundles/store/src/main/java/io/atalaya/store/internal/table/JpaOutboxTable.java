package io.atalaya.store.internal.table;

import io.atalaya.store.OutboxMessage;
import io.atalaya.store.OutboxTable;
import io.atalaya.store.sql.Columns;
import io.atalaya.store.sql.ResultRow;
import io.atalaya.store.sql.Statements;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

final class JpaOutboxTable implements OutboxTable {
    private static final int MESSAGE_VERSION = 1;

    private final Statements statements;
    private final Runnable onAdd;

    JpaOutboxTable(Statements statements, Runnable onAdd) {
        this.statements = statements;
        this.onAdd = onAdd;
    }

    @Override
    public void publish(String topic, Map<String, ?> fields) {
        Map<String, @Nullable Object> versioned = new LinkedHashMap<>();
        versioned.put("version", MESSAGE_VERSION);
        versioned.putAll(fields);
        statements.update(
                "insert into outbox (topic, body, queued) values (?, ?, ?)",
                topic,
                Columns.json(versioned),
                System.currentTimeMillis());
        onAdd.run();
    }

    @Override
    public void remove(List<OutboxMessage> relayed) {
        // They come in runs of consecutive ids, nearly always one.
        int first = 0;
        for (int next = 1; next <= relayed.size(); next++) {
            if (next == relayed.size()
                    || relayed.get(next).id() != relayed.get(next - 1).id() + 1) {
                statements.update(
                        "delete from outbox where id between ? and ?",
                        relayed.get(first).id(),
                        relayed.get(next - 1).id());
                first = next;
            }
        }
    }

    @Override
    public long count() {
        return statements
                .first("select count(*) from outbox", ResultRow::number)
                .orElseThrow();
    }

    @Override
    public Optional<Instant> oldest() {
        return statements
                .first("select queued from outbox where queued is not null order by id limit 1", ResultRow::number)
                .map(Instant::ofEpochMilli);
    }

    @Override
    public List<String> subscriptions() {
        return statements.list("select name from subscription order by name", ResultRow::text);
    }

    @Override
    public void addSubscription(String name) {
        statements.update("insert into subscription values (?) on conflict do nothing", name);
    }

    @Override
    public void removeSubscription(String name) {
        statements.update("delete from subscription where name = ?", name);
    }
}
