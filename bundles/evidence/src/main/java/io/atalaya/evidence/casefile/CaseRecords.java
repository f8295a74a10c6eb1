package io.atalaya.evidence.casefile;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import io.atalaya.api.RefusedException;
import io.atalaya.api.command.Command;
import io.atalaya.api.evidence.CaseFiles;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.watch.Alert;
import io.atalaya.api.watch.Notices;
import io.atalaya.api.watch.SentNotice;
import io.atalaya.store.Store;
import io.atalaya.store.VesselTable;
import io.atalaya.watch.table.AlertTable;
import io.atalaya.watch.table.StoredAlert;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What the store has of one vessel over a period, but for its frames.
 *
 * @param terminals those that it carried in the period
 * @param outages the centre's own alerts that its carriers could not be heard
 */
record CaseRecords(
        CaseFiles.Request request,
        Optional<VesselTable.Entry> vessel,
        List<Terminal> terminals,
        PackedPositions positions,
        List<Alert> alerts,
        List<Command> commands,
        List<SentNotice> notices,
        List<Alert> outages) {

    /** Four years of 10-minute records, which fit in the usual heap beside the gateway's work. */
    private static final int MOST_POSITIONS = 220_000;

    static CaseRecords read(Store store, Notices notices, CaseFiles.Request request) {
        String cfr = request.vessel();
        Selection period = new Selection(null, request.from(), request.to(), 0);
        PackedPositions ofVessel = PackedPositions.NONE.with(track(store, period.withVessel(cfr)));
        List<Alert> alerts = store.stream(
                        0, tables -> AlertTable.of(tables).all(new Selection(null, null, request.to(), 0, cfr), false))
                .filter(alert -> isWithin(alert, request))
                .toList();
        List<Terminal> terminals = store.read(tables -> tables.terminals().everAboard(cfr)).stream()
                .filter(terminal -> wasAboard(terminal, request)
                        || ofVessel.stream()
                                .anyMatch(position -> terminal.serial().equals(position.terminal())))
                .toList();
        PackedPositions positions = ofVessel;
        List<Command> commands = new ArrayList<>();
        for (Terminal terminal : terminals) {
            // What it reported before the register named its first vessel is filed under its serial.
            positions = positions.with(
                    track(store, period.withVessel(terminal.serial().digits()))
                            .filter(position -> cfr.equals(terminal.cfrAt(position.effectiveTime()))));
            store.stream(
                            0,
                            tables -> tables.commands()
                                    .all(new Selection(terminal.serial(), request.from(), request.to(), 0), false))
                    .filter(command -> cfr.equals(terminal.cfrAt(command.requested()))
                            && cfr.equals(terminal.cfrAt(command.changed())))
                    .forEach(commands::add);
        }
        if (positions.size() > MOST_POSITIONS) {
            throw new RefusedException(
                    "The period has over " + MOST_POSITIONS + " positions; make a case file of each part of it.");
        }
        Set<Long> alertIds = alerts.stream().map(Alert::id).collect(toSet());
        return new CaseRecords(
                request,
                store.read(tables -> tables.vessels().find(cfr)),
                terminals,
                positions,
                alerts,
                commands,
                notices.list(Selection.ALL.withVessel(cfr), null)
                        .filter(notice ->
                                alertIds.contains(requireNonNull(notice.alert()).id()))
                        .toList(),
                store.read(tables -> terminals.stream()
                        .map(Terminal::carrier)
                        .distinct()
                        .flatMap(carrier -> AlertTable.of(tables).since(carrier, "link-down", Instant.EPOCH).stream())
                        .map(StoredAlert::alert)
                        .filter(alert -> isWithin(alert, request))
                        .toList()));
    }

    private static Stream<Position> track(Store store, Selection selection) {
        return store.stream(0, tables -> tables.positions().all(selection)).limit(MOST_POSITIONS + 1L);
    }

    private static boolean isWithin(Alert alert, CaseFiles.Request request) {
        return overlaps(alert, request.from(), request.to());
    }

    static boolean overlaps(Alert alert, Instant from, Instant to) {
        return !alert.opened().isAfter(to)
                && (alert.closed() == null || !alert.closed().isBefore(from));
    }

    private static boolean wasAboard(Terminal terminal, CaseFiles.Request request) {
        return wasAboard(terminal, request.vessel(), request.from(), request.to());
    }

    /** Says whether a terminal was on a vessel at any moment of a span. */
    static boolean wasAboard(Terminal terminal, String cfr, Instant from, Instant to) {
        return !from.isAfter(to)
                && Stream.concat(
                                Stream.of(from),
                                terminal.formerVessels().stream()
                                        .map(Terminal.FormerVessel::until)
                                        .filter(move -> move.isAfter(from) && !move.isAfter(to)))
                        .anyMatch(time -> cfr.equals(terminal.cfrAt(time)));
    }

    /** Returns the vessel's particulars: the register's or, for a foreign one, what its centre said. */
    Map<String, String> particulars() {
        Map<String, String> particulars = new LinkedHashMap<>();
        if (!request.vessel().contains(":")) {
            particulars.put("cfr", request.vessel());
        }
        positions.stream().map(Position::foreign).forEach(foreign -> {
            particulars.compute("vessel", (name, known) -> foreign.name() == null ? known : foreign.name());
            particulars.compute("flag", (name, known) -> foreign.flag() == null ? known : foreign.flag());
            particulars.compute("ircs", (name, known) -> foreign.callSign() == null ? known : foreign.callSign());
        });
        vessel.ifPresent(entry -> {
            particulars.putAll(entry.vessel().particulars());
            particulars.putAll(request.withOwner() ? new TreeMap<>(entry.owner()) : Map.of());
        });
        return particulars;
    }
}
