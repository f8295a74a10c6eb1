package io.atalaya.access;

import io.atalaya.api.access.Actor;
import io.atalaya.api.health.RepeatedError;
import io.atalaya.settings.SettingsChanges;
import io.atalaya.store.Store;
import io.atalaya.store.sql.ResultRow;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Copies the history of this node's settings into the audit trail, also the changes that were made while the store was down. */
@Component(immediate = true)
public final class SettingsAudit {
    private static final Duration RETRY_EVERY = Duration.ofSeconds(5);

    private final Store store;
    private final SettingsChanges history;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "atalaya-settings-audit"));
    private final RepeatedError error = new RepeatedError(SettingsAudit.class);
    private final Runnable stopListening;

    @Activate
    public SettingsAudit(@Reference(target = AccessSchema.READY) Store store, @Reference SettingsChanges history) {
        this.store = store;
        this.history = history;
        stopListening = history.onChange(() -> thread.execute(this::catchUp));
        catchUp();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task ends with the thread.
    private synchronized void catchUp() {
        try {
            Set<String> audited = Set.copyOf(
                    store.read(tables -> tables.sql().list("select id from audited_change", ResultRow::text)));
            // One that came from another node was audited there.
            List<SettingsChanges.Change> changes = history.changes(id -> !audited.contains(id)).stream()
                    .filter(change -> change.node() == null)
                    .toList();
            SettingsInTrail known = changes.stream().anyMatch(SettingsChanges.Change::isFound)
                    ? SettingsInTrail.read(store)
                    : SettingsInTrail.NONE;
            changes.forEach(change -> record(change, known));
            error.ended();
        } catch (RuntimeException e) {
            error.failed("Cannot audit a change of the settings yet", e);
            thread.schedule(this::catchUp, RETRY_EVERY.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    /** What was found as the history began is no change, except where the trail says otherwise. */
    private void record(SettingsChanges.Change change, SettingsInTrail known) {
        Map<String, String> from = change.isFound() ? known.before(change.part(), change.to()) : change.from();
        try (Actor unused = Actor.assume(change.actor())) {
            store.change(tables -> {
                if (tables.sql().update("insert into audited_change values (?) on conflict do nothing", change.id())
                        > 0) {
                    tables.audit().record("settings", change.part(), from, change.to());
                }
            });
        }
    }

    @Deactivate
    void close() {
        stopListening.run();
        thread.shutdownNow();
    }
}
