package io.atalaya.evidence.casefile;

import io.atalaya.api.evidence.CaseFiles;
import io.atalaya.api.evidence.Correction;
import io.atalaya.api.evidence.Position;
import io.atalaya.api.evidence.Selection;
import io.atalaya.api.watch.Alert;
import io.atalaya.watch.table.AlertTable;
import io.atalaya.watch.table.StoredAlert;
import java.time.Instant;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the alerts that belong to a vessel and a period. */
record CaseAlerts(Sources sources, CaseFiles.Request request, List<Correction> corrections) {

    List<Alert> list() {
        Stream<Selection> ofGainedPositions = corrections.stream()
                .filter(correction -> correction.kind() == Correction.Kind.MOVE && isOurs(correction.track()))
                .map(move -> new Selection(move.terminal(), move.from(), move.to(), 0));
        Map<Long, Alert> found = new TreeMap<>();
        Stream.concat(Stream.of(new Selection(null, null, request.to(), 0, request.vessel())), ofGainedPositions)
                .flatMap(selection ->
                        sources.store.stream(0, tables -> AlertTable.of(tables).all(selection, false)))
                .filter(alert -> CaseRecords.overlaps(alert, request.from(), request.to()))
                .filter(this::isOfTheVessel)
                .filter(alert -> !alert.opened().isBefore(request.from()) || lastedIntoThePeriod(alert))
                .forEach(alert -> found.put(alert.id(), alert));
        return found.values().stream()
                .sorted(Comparator.comparing(Alert::opened))
                .toList();
    }

    /** An alert goes where its positions went, even before the watch has followed a move. It would tell where the other vessel was. */
    private boolean isOfTheVessel(Alert alert) {
        return corrections.stream()
                .filter(correction -> correction.kind() == Correction.Kind.MOVE
                        && Objects.equals(correction.terminal(), alert.terminal())
                        && !alert.opened().isBefore(correction.from())
                        && !alert.opened().isAfter(correction.to()))
                .reduce((earlier, later) -> later)
                .map(move -> isOurs(move.track()) && (isOurs(alert.cfr()) || !alert.withdrawn()))
                .orElse(isOurs(alert.cfr()));
    }

    private boolean isOurs(@Nullable String track) {
        return request.vessel().equals(track);
    }

    /**
     * The alert of a fix stays open until somebody can have seen it, which for a late report is long after the fault. So the track
     * must show the fault itself going on. Any other alert is open just as long as its cause.
     */
    private boolean lastedIntoThePeriod(Alert alert) {
        StoredAlert stored = sources.store
                .read(tables -> AlertTable.of(tables).find(alert.id()))
                .orElseThrow();
        if (track(alert.opened(), alert.opened())
                .noneMatch(position -> position.id().toString().equals(stored.cause()))) {
            return true;
        }
        Iterator<Position> since = track(alert.opened(), request.to())
                .filter(position -> position.effectiveTime().isAfter(alert.opened()))
                .iterator();
        if (alert.type().equals("switched-off")) {
            return !since.hasNext() || since.next().effectiveTime().isAfter(request.from());
        }
        while (since.hasNext()) {
            Position position = since.next();
            if (position.report().fix().place() != null) {
                if (!stillShows(stored, position)) {
                    return false;
                }
                if (!position.effectiveTime().isBefore(request.from())) {
                    return true;
                }
            }
        }
        return false;
    }

    private Stream<Position> track(Instant from, Instant to) {
        return sources.store.stream(
                0, tables -> tables.positions().all(new Selection(null, from, to, 0, request.vessel())));
    }

    private boolean stillShows(StoredAlert stored, Position position) {
        boolean lasts = switch (stored.alert().type()) {
            case "zone-entry" -> true;
            case "closed-zone-fishing" ->
                !Objects.equals(position.report().fix().fishing(), false);
            default -> false;
        };
        return lasts
                && sources.zones.labelsAt(position).stream()
                        .anyMatch(zone -> zone.name().equals(stored.scope()));
    }
}
