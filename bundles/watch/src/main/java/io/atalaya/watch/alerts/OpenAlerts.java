package io.atalaya.watch.alerts;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import io.atalaya.api.Serial;
import io.atalaya.store.Tables;
import io.atalaya.watch.table.AlertTable;
import io.atalaya.watch.table.StoredAlert;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The open alerts as one transaction has read them. Dry runs can share these, since they change none. */
public final class OpenAlerts {
    private final Tables tables;
    private final Map<String, List<StoredAlert>> bySubject = new HashMap<>();
    private final Map<Serial, List<StoredAlert>> byTerminal = new HashMap<>();

    public OpenAlerts(Tables tables) {
        this.tables = tables;
    }

    /** Reads those of a whole batch, with one query. */
    public OpenAlerts readSubjects(Collection<String> subjects) {
        subjects.forEach(subject -> bySubject.put(subject, List.of()));
        bySubject.putAll(
                AlertTable.of(tables).openOfSubjects(subjects).stream().collect(groupingBy(StoredAlert::subject)));
        return this;
    }

    /** As {@link #readSubjects}. */
    public OpenAlerts readTerminals(Collection<Serial> terminals) {
        terminals.forEach(terminal -> byTerminal.put(terminal, List.of()));
        byTerminal.putAll(AlertTable.of(tables).openOfTerminals(terminals).stream()
                .collect(groupingBy(stored -> requireNonNull(stored.alert().terminal()))));
        return this;
    }

    public List<StoredAlert> of(String subject) {
        return bySubject.computeIfAbsent(subject, AlertTable.of(tables)::open);
    }

    /** Returns those that name a terminal, whatever their subject. */
    public List<StoredAlert> of(Serial terminal) {
        return byTerminal.computeIfAbsent(terminal, one -> AlertTable.of(tables).openOfTerminals(List.of(one)));
    }

    Tables tables() {
        return tables;
    }

    void forget() {
        bySubject.clear();
        byTerminal.clear();
    }
}
