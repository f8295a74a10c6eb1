package io.atalaya.watch.rules;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Serial;
import io.atalaya.api.evidence.Position;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * The last few fixes of each terminal that were found frozen. The next at the same place is frozen too, which spares reading
 * hours of track again for each report. To forget any of them is always safe.
 */
public final class FrozenFixes {
    private static final int FOR_EACH_TERMINAL = 3;
    private static final int MOST_TERMINALS = 20_000;

    private final Map<Serial, List<UUID>> latest = new ConcurrentHashMap<>();

    boolean contains(Position fix) {
        return latest.getOrDefault(terminal(fix), List.of()).contains(fix.id());
    }

    void add(Position fix) {
        if (latest.size() > MOST_TERMINALS) {
            latest.clear();
        }
        latest.put(
                terminal(fix),
                Stream.concat(Stream.of(fix.id()), latest.getOrDefault(terminal(fix), List.of()).stream())
                        .distinct()
                        .limit(FOR_EACH_TERMINAL)
                        .toList());
    }

    /** A fix that moved may have come late, from the midst of those that seemed frozen. */
    void forgetTerminalOf(Position fix) {
        latest.remove(terminal(fix));
    }

    /** A correction may have taken away the fixes that made them frozen. */
    public void forgetAll() {
        latest.clear();
    }

    private static Serial terminal(Position fix) {
        return requireNonNull(fix.terminal());
    }
}
