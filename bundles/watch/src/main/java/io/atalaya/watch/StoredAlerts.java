package io.atalaya.watch;

import io.atalaya.api.RefusedException;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.Slice;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.Alerts;
import io.atalaya.store.AlertRow;
import io.atalaya.store.AlertTable;
import io.atalaya.store.Page;
import io.atalaya.store.Store;
import java.time.Clock;
import java.util.Map;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Lists and acknowledges alerts, whether or not the bus that feeds the watch is up. */
@Component
public final class StoredAlerts implements Alerts {
    private static final int MAX_NOTE = 1000;

    private final Store store;
    private final Clock clock;

    @Activate
    public StoredAlerts(@Reference Store store, @Reference Clock clock) {
        this.store = store;
        this.clock = clock;
    }

    @Override
    public Stream<Alert> list(Selection selection, boolean onlyOpen) {
        return Page.stream(store, selection.latest(), AlertTable.all(selection, onlyOpen));
    }

    @Override
    public Alert acknowledge(long id, String by, String note) {
        if (note.isBlank() || note.length() > MAX_NOTE) {
            throw new RefusedException("note must have from 1 to " + MAX_NOTE + " characters.");
        }
        return store.write(tables -> {
            AlertRow row =
                    tables.alerts().find(id).orElseThrow(() -> new RefusedException("There is no alert " + id + "."));
            if (row.acknowledged != null) {
                throw new RefusedException(
                        "Alert %d was acknowledged by %s at %s.".formatted(id, row.acknowledgedBy, row.acknowledged));
            }
            row.acknowledged = clock.instant();
            row.acknowledgedBy = by;
            row.note = note;
            tables.audit().record("alert", Long.toString(id), Map.of(), Map.of("note", note));
            AlertBook.publish(tables, row);
            return row.toAlert();
        });
    }

    @Override
    public Slice<Alert> list(Selection selection, boolean onlyOpen, Slice.Range range) {
        return Page.slice(store, range, AlertTable.all(selection, onlyOpen));
    }
}
