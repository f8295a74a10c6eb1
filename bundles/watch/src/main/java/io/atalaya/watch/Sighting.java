package io.atalaya.watch;

import io.atalaya.api.Source;
import io.atalaya.api.evidence.Position;
import io.atalaya.store.Tables;
import io.atalaya.store.TerminalSchedule;
import java.util.Map;
import java.util.Optional;

/**
 * A position with the evidence around it. Stored evidence does not change, so it is read without holding the writer.
 *
 * @param before the terminal's live report with a place just before, and {@code after} just after, if this one is live
 * @param header its frame's
 */
record Sighting(
        Position position,
        TerminalSchedule terminal,
        Optional<Position> before,
        Optional<Position> after,
        Map<String, Object> header) {
    static boolean concernsTheWatch(Position position) {
        Source source = position.report().source();
        return position.terminal() != null && (source == Source.LIVE || source == Source.MANUAL);
    }

    static Sighting of(Position position, TerminalSchedule terminal, Tables tables, WatchSettings settings) {
        if (position.report().source() != Source.LIVE) {
            return new Sighting(position, terminal, Optional.empty(), Optional.empty(), Map.of());
        }
        return new Sighting(
                position,
                terminal,
                tables.positions().neighbour(position, true).filter(settings::isOnTime),
                tables.positions().neighbour(position, false).filter(settings::isOnTime),
                tables.frames().header(position.frame()));
    }

    boolean isLive() {
        return position.report().source() == Source.LIVE;
    }
}
