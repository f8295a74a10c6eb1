package io.atalaya.evidence.casefile;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import io.atalaya.api.access.AuditEntry;
import io.atalaya.api.evidence.CaseFiles;
import io.atalaya.api.register.Binding;
import io.atalaya.api.register.Models;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.watch.Zone;
import io.atalaya.elb.ModelSetting;
import io.atalaya.store.Store;
import io.atalaya.watch.table.AlertTable;
import io.atalaya.watch.table.StoredAlert;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/**
 * The terminals' bindings and settings, and the zones, that bear on a case. Settings and zones are kept only as they are today,
 * so each comes with the changes that the audit trail has since the period began.
 */
record CaseContext(List<Map<String, Object>> terminals, List<Zone> zones, List<Map<String, Object>> changes) {

    /** A terminal's other columns may name another vessel. */
    private static final Set<String> SETTINGS = Stream.concat(
                    Stream.of("status", "interval"),
                    Stream.of(ModelSetting.values()).map(ModelSetting::key))
            .collect(toSet());

    static CaseContext of(Sources sources, CaseRecords records) {
        Set<String> names = new HashSet<>();
        records.positions().stream()
                .map(position -> position.report().fix().place())
                .filter(Objects::nonNull)
                .distinct()
                .forEach(place -> sources.zones.labelsAt(place).forEach(zone -> names.add(zone.name())));
        sources.store
                .read(tables -> records.alerts().stream()
                        .flatMap(alert -> AlertTable.of(tables).find(alert.id()).stream())
                        .map(StoredAlert::scope)
                        .toList())
                .forEach(names::add);
        return new CaseContext(
                records.terminals().stream()
                        .map(terminal -> describe(terminal, sources.models, records.request()))
                        .toList(),
                sources.zones.named(names),
                changes(sources.store, records, names));
    }

    private static Map<String, Object> describe(Terminal terminal, Models models, CaseFiles.Request request) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("serial", terminal.serial().digits());
        fields.put("carrier", terminal.carrier());
        fields.put(
                "bindings",
                terminal.bindings().stream()
                        .filter(binding -> CaseRecords.wasAboard(
                                terminal,
                                request.vessel(),
                                Collections.max(
                                        List.of(request.from(), requireNonNullElse(binding.since(), Instant.MIN))),
                                Collections.min(
                                        List.of(request.to(), requireNonNullElse(binding.until(), Instant.MAX)))))
                        .map(Binding::fields)
                        .toList());
        fields.put("settings", new TreeMap<>(models.applyTo(terminal).settings()));
        // Its installer and certificates are those of its present vessel.
        fields.put(
                "equipment", request.vessel().equals(terminal.cfr()) ? new TreeMap<>(terminal.equipment()) : Map.of());
        return fields;
    }

    private static List<Map<String, Object>> changes(Store store, CaseRecords records, Set<String> zones) {
        Set<String> boxes = records.terminals().stream()
                .map(terminal -> terminal.serial().digits())
                .flatMap(serial -> Stream.of(serial, "model-" + serial.substring(0, 3)))
                .collect(toSet());
        LongFunction<List<AuditEntry>> after = id -> store.read(tables -> tables.audit()
                .after(
                        id,
                        Set.of("terminal", "settings", "zone"),
                        records.request().from()));
        return Stream.iterate(
                        after.apply(0),
                        page -> !page.isEmpty(),
                        page -> after.apply(page.get(page.size() - 1).id()))
                .flatMap(List::stream)
                .filter(entry -> (entry.action().equals("zone") ? zones : boxes).contains(entry.subject()))
                .map(entry -> entry.action().equals("zone")
                        ? entry
                        : new AuditEntry(
                                entry.id(),
                                entry.time(),
                                entry.actor(),
                                entry.action(),
                                entry.subject(),
                                settingsIn(entry.from()),
                                settingsIn(entry.to()),
                                entry.hash()))
                .filter(entry -> !entry.from().isEmpty() || !entry.to().isEmpty())
                .map(AuditEntry::fields)
                .toList();
    }

    private static Map<String, Object> settingsIn(Map<String, Object> columns) {
        Map<String, Object> settings = new TreeMap<>(columns);
        settings.keySet().retainAll(SETTINGS);
        return settings;
    }
}
