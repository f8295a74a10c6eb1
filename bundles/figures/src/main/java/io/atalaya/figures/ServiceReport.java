package io.atalaya.figures;

import io.atalaya.api.Batches;
import io.atalaya.api.register.Terminal;
import io.atalaya.store.Store;
import io.atalaya.store.Tables;
import io.atalaya.store.sql.Statements;
import io.atalaya.zones.StoredZones;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Works out the service report, in one pass over the fleet's reports. */
final class ServiceReport {
    /** The longest interval, and half of it. Reports from so long before and after the period say which at its edges were missed. */
    private static final long LEAD_IN = Duration.ofHours(24).toMillis();

    private static final long LEAD_OUT = Duration.ofHours(12).toMillis();

    private static final String QUARANTINED = """
            select terminal, coalesce(carried, received) from frame
            where reason is not null and terminal is not null and source = 'live'
                and coalesce(carried, received) >= ? and coalesce(carried, received) < ?""";

    private final Store store;
    private final StoredZones zones;
    private final Span period;
    private final Span followed;
    private final Outages outages;
    private final CommandPast commands;
    private final Map<String, Long> registered;
    private final Map<Stint, ServiceCounts> counts = new HashMap<>();
    private final ServiceCounts outsideThePeriod = new ServiceCounts();

    private ServiceReport(Store store, StoredZones zones, Span period, long now) {
        this.store = store;
        this.zones = zones;
        this.period = period;
        followed = new Span(period.start() - LEAD_IN, Math.min(period.end() + LEAD_OUT, now + 1));
        outages = store.read(tables -> new Outages(tables.sql(), followed));
        commands = store.read(tables -> new CommandPast(tables.sql(), followed));
        registered = store
                .read(tables -> tables.sql()
                        .list(
                                "select subject, min(written) from audit where action = 'terminal' group by subject",
                                row -> Map.entry(row.text(), row.number())))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    static Map<Stint, ServiceCounts> count(Store store, StoredZones zones, Span period, Instant now) {
        return new ServiceReport(store, zones, period, now.toEpochMilli()).count();
    }

    private Map<Stint, ServiceCounts> count() {
        Map<String, Terminal> terminals = Readings.terminals(store);
        Map<String, TerminalService> services = new HashMap<>();
        for (List<Terminal> some : Batches.of(List.copyOf(terminals.values()), 200)) {
            services.putAll(store.read(tables -> some.stream()
                    .collect(Collectors.toMap(
                            terminal -> terminal.serial().digits(), terminal -> follow(tables, terminal)))));
        }
        boolean withLinks =
                terminals.values().stream().map(Terminal::carrier).distinct().anyMatch(outages::differByLink);
        Readings.inPieces(
                store,
                followed,
                (tables, piece) -> LiveReport.within(tables.sql(), piece, withLinks),
                reports -> reports.forEach(report -> Optional.ofNullable(services.get(report.terminal()))
                        .ifPresent(service -> service.see(report))));
        services.values().forEach(service -> service.finish(followed.end()));
        countQuarantined(terminals);
        counts.values().removeIf(ServiceCounts::isEmpty);
        return counts;
    }

    private TerminalService follow(Tables tables, Terminal terminal) {
        String serial = terminal.serial().digits();
        List<Duty> duties = Duty.of(
                terminal,
                tables.history(),
                inService(tables.sql(), serial),
                commands.stopped(serial),
                followed,
                List.of(period.start(), period.end()));
        TerminalService service = new TerminalService(
                duties,
                duty -> period.contains(duty.start()) ? countsOf(duty.stint()) : outsideThePeriod,
                commands,
                outages,
                zones);
        LiveReport.lastPlacedBefore(tables.sql(), serial, followed.start())
                .filter(last ->
                        Stint.of(terminal, last.time()).equals(duties.get(0).stint()))
                .ifPresent(service::locate);
        return service;
    }

    /** Returns when a terminal was registered or, if that is earlier, first reported. Any moment before those followed will do for another. */
    private long inService(Statements sql, String serial) {
        long entered = registered.getOrDefault(serial, Long.MAX_VALUE);
        return entered <= followed.start()
                ? entered
                : LiveReport.firstBefore(sql, serial, entered).orElse(entered);
    }

    private void countQuarantined(Map<String, Terminal> terminals) {
        store.read(tables -> tables.sql()
                        .list(QUARANTINED, row -> Map.entry(row.text(), row.number()), period.start(), period.end()))
                .forEach(frame -> Optional.ofNullable(terminals.get(frame.getKey()))
                        .ifPresent(terminal ->
                                countsOf(Stint.of(terminal, frame.getValue())).count(ServiceCounts.Count.QUARANTINED)));
    }

    private ServiceCounts countsOf(Stint stint) {
        return counts.computeIfAbsent(stint, first -> new ServiceCounts());
    }
}
