package io.atalaya.route.serial.link;

import io.atalaya.api.RefusedException;
import io.atalaya.api.Serial;
import io.atalaya.api.health.GatewayClock;
import io.atalaya.api.register.Terminal;
import io.atalaya.api.serial.MemorySheets;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Refuses a file's record that cannot be the terminal's.
 *
 * @param now by the carriers' clocks
 * @param terminals finds the terminal of any identifier. A maker's own number is in no register, and says nothing
 */
record RecordCheck(Terminal terminal, Instant now, Function<String, Optional<Serial>> terminals) {

    void check(MemorySheets.Row row) {
        Instant time = row.fix().time();
        // Once stored, it would be taken for a wrong clock and dated by its arrival.
        if (time.isAfter(now.plus(GatewayClock.TOLERANCE))) {
            throw new RefusedException("the time " + time + " is in the future. Times are read as UTC.");
        }
        String carried = terminal.cfrAt(time);
        String named = row.terminal();
        boolean namesAVessel = named != null && named.matches("[A-Z]{3}\\d{9}");
        for (String cfr : Stream.of(row.cfr(), namesAVessel ? named : null)
                .filter(Objects::nonNull)
                .toList()) {
            if (!cfr.equals(carried)) {
                throw new RefusedException("it is of vessel %s, but at %s terminal %s was %s."
                        .formatted(
                                cfr,
                                time,
                                terminal.serial(),
                                carried == null ? "on no vessel with a CFR" : "on " + carried));
            }
        }
        if (named != null && !namesAVessel) {
            terminals
                    .apply(named)
                    .filter(other -> !other.equals(terminal.serial()))
                    .ifPresent(other -> {
                        throw new RefusedException("it is of terminal " + other + ".");
                    });
        }
    }
}
