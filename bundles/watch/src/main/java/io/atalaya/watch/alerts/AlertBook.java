package io.atalaya.watch.alerts;

import io.atalaya.api.evidence.Position;
import io.atalaya.api.watch.Alert;
import io.atalaya.store.Tables;
import io.atalaya.watch.table.AlertTable;
import io.atalaya.watch.table.StoredAlert;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Changes alerts inside one transaction. Most reports and most checks change nothing, so the watch judges them first with a
 * {@link #dryRun} book, away from the store's writer, and again for real only where that would have changed something.
 */
public final class AlertBook {
    private final Tables tables;
    private final Instant now;
    private final boolean dryRun;
    private final Map<String, List<StoredAlert>> open = new HashMap<>();
    private final Map<List<String>, List<StoredAlert>> caused = new HashMap<>();
    private boolean changed;

    private AlertBook(Tables tables, Instant now, boolean dryRun) {
        this.tables = tables;
        this.now = now;
        this.dryRun = dryRun;
    }

    public static AlertBook writing(Tables tables, Instant now) {
        return new AlertBook(tables, now, false);
    }

    /** Writes nothing, and says whether {@code judge} tried to. */
    public static boolean dryRun(Tables tables, Instant now, Consumer<AlertBook> judge) {
        AlertBook book = new AlertBook(tables, now, true);
        judge.accept(book);
        return book.changed;
    }

    public Tables tables() {
        return tables;
    }

    public Instant now() {
        return now;
    }

    public List<StoredAlert> open(String subject) {
        return open.computeIfAbsent(subject, AlertTable.of(tables)::open);
    }

    public List<StoredAlert> causedBy(String subject, Position cause) {
        String id = cause.id().toString();
        return caused.computeIfAbsent(
                List.of(subject, id), key -> AlertTable.of(tables).causedBy(subject, id));
    }

    public void raise(String type, Finding finding, AlertCause cause) {
        change(() -> TrackedAlert.raise(tables, type, finding, cause, now));
    }

    public void amend(StoredAlert alert, Finding finding, AlertCause cause) {
        change(() -> new TrackedAlert(tables, alert).amend(finding, cause));
    }

    public void close(StoredAlert alert) {
        change(() -> new TrackedAlert(tables, alert).close(now));
    }

    public void withdraw(StoredAlert alert) {
        change(() -> new TrackedAlert(tables, alert).withdraw(now));
    }

    /** It is a person's act, and so never part of a dry run. */
    public Alert acknowledge(StoredAlert alert, String by, String note) {
        return new TrackedAlert(tables, alert).acknowledge(by, note, now);
    }

    private void change(Runnable transition) {
        changed = true;
        if (!dryRun) {
            transition.run();
            open.clear();
            caused.clear();
        }
    }
}
