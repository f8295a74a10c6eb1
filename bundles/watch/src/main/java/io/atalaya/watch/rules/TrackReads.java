package io.atalaya.watch.rules;

import static java.util.stream.Collectors.toMap;

import io.atalaya.api.Serial;
import io.atalaya.api.evidence.Position;
import io.atalaya.store.FrameTable;
import io.atalaya.store.LastHeard;
import io.atalaya.store.Tables;
import io.atalaya.store.TrackWindow;
import io.atalaya.watch.table.CheckedPeriod;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the tracks of one transaction ask of the store. It is read for a whole batch at once, since a query costs
 * more than its rows. Whatever else a track needs is read when it asks.
 */
public final class TrackReads {
    private final Tables tables;
    private final Map<Serial, Optional<LastHeard>> terminals = new HashMap<>();
    private final Map<Long, FrameTable.Summary> frames = new HashMap<>();
    private final Map<String, TrackWindow> windows = new HashMap<>();
    private @Nullable List<CheckedPeriod> checked;
    private @Nullable Set<String> formerVessels;

    /** Takes the positions that are about to be judged, by track. */
    public TrackReads(Tables tables, Map<String, List<Position>> tracks) {
        this.tables = tables;
        List<Position> batch = tracks.values().stream().flatMap(List::stream).toList();
        if (!batch.isEmpty()) {
            windows.putAll(tables.positions()
                    .windows(tracks.entrySet().stream()
                            .collect(toMap(
                                    Map.Entry::getKey,
                                    track -> track.getValue().get(0).effectiveTime()))));
            tables.positions()
                    .lastHeard(terminalsOf(batch))
                    .forEach((serial, heard) -> terminals.put(serial, Optional.of(heard)));
            frames.putAll(tables.frames()
                    .summaries(batch.stream().map(Position::frame).distinct().toList()));
        }
    }

    public static List<Serial> terminalsOf(List<Position> batch) {
        return batch.stream()
                .flatMap(fix -> Stream.ofNullable(fix.terminal()))
                .distinct()
                .toList();
    }

    Tables tables() {
        return tables;
    }

    /** Returns what lies around the batch's first position of a track. */
    Optional<TrackWindow> window(String track) {
        return Optional.ofNullable(windows.get(track));
    }

    Optional<LastHeard> terminal(Serial serial) {
        return terminals.computeIfAbsent(serial, tables.positions()::lastHeard);
    }

    FrameTable.Summary frame(long id) {
        return frames.computeIfAbsent(id, tables.frames()::summary);
    }

    List<CheckedPeriod> checkedPeriods() {
        if (checked == null) {
            checked = CheckedPeriod.all(tables);
        }
        return checked;
    }

    boolean hasLostATerminal(String vessel) {
        if (formerVessels == null) {
            formerVessels = tables.terminals().formerVessels();
        }
        return formerVessels.contains(vessel);
    }
}
