package io.atalaya.simulator;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** A spell in which a terminal cannot transmit, from {@code from} up to {@code to}. */
public record Outage(Cause cause, Instant from, Instant to) {
    /** Each cause with the code that tells of it (order 3.3.5.1.1.5 to 7, 3.3.5.1.2.4). */
    public enum Cause {
        POWER_LOST(0x41),
        ANTENNA_DISCONNECTED(0x42),
        ANTENNA_BLOCKED(0x43),
        SWITCHED_OFF(0x44);

        final int code;

        Cause(int code) {
            this.code = code;
        }
    }

    public Outage {
        from = from.truncatedTo(ChronoUnit.MINUTES);
        to = to.truncatedTo(ChronoUnit.MINUTES);
    }

    boolean covers(Instant time) {
        return !time.isBefore(from) && time.isBefore(to);
    }

    boolean isUnpowered() {
        return cause == Cause.POWER_LOST || cause == Cause.SWITCHED_OFF;
    }
}
