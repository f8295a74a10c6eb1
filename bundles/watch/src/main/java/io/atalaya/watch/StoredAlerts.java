package io.atalaya.watch;

import static java.util.stream.Collectors.toCollection;

import io.atalaya.api.RefusedException;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.evidence.Slice;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.Alerts;
import io.atalaya.api.watch.SightingCheck;
import io.atalaya.api.watch.TerminalCheck;
import io.atalaya.store.Store;
import io.atalaya.store.StoredAlert;
import io.atalaya.watch.alerts.AlertBook;
import io.atalaya.watch.rules.Rules;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Lists and acknowledges alerts, whether or not the bus that feeds the watch is up. */
@Component
public final class StoredAlerts implements Alerts {
    private static final int MAX_NOTE = 1000;

    private final Store store;
    private final Clock clock;
    private final List<TerminalCheck> checks = new CopyOnWriteArrayList<>();
    private final List<SightingCheck> sightingChecks = new CopyOnWriteArrayList<>();

    @Activate
    public StoredAlerts(@Reference Store store, @Reference Clock clock) {
        this.store = store;
        this.clock = clock;
    }

    @Override
    public Stream<Alert> list(Selection selection, boolean onlyOpen) {
        return store.stream(selection.latest(), tables -> tables.alerts().all(selection, onlyOpen));
    }

    @Override
    public Alert acknowledge(long id, String by, String note) {
        if (note.isBlank() || note.length() > MAX_NOTE) {
            throw new RefusedException("note must have from 1 to " + MAX_NOTE + " characters.");
        }
        return store.write(tables -> AlertBook.writing(tables, clock.instant())
                .acknowledge(
                        tables.alerts()
                                .find(id)
                                .orElseThrow(() -> new RefusedException("There is no alert " + id + ".")),
                        by,
                        note));
    }

    @Override
    public Slice<Alert> list(Selection selection, boolean onlyOpen, Slice.Range range) {
        return store.slice(range, tables -> tables.alerts().all(selection, onlyOpen));
    }

    @Override
    public Optional<Alert> find(long id) {
        return store.read(tables -> tables.alerts().find(id)).map(StoredAlert::alert);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addCheck(TerminalCheck check) {
        checks.add(check);
    }

    void removeCheck(TerminalCheck check) {
        checks.remove(check);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addSightingCheck(SightingCheck check) {
        sightingChecks.add(check);
    }

    void removeSightingCheck(SightingCheck check) {
        sightingChecks.remove(check);
    }

    @Override
    public SortedSet<String> types() {
        return Stream.of(
                        Rules.types(),
                        checks.stream().map(TerminalCheck::type),
                        sightingChecks.stream().map(SightingCheck::type))
                .flatMap(types -> types)
                .collect(toCollection(TreeSet::new));
    }
}
