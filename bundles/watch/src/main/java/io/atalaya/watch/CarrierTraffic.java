package io.atalaya.watch;

import io.atalaya.api.Event;
import io.atalaya.store.LastHeard;
import io.atalaya.watch.rules.WatchSettings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** When a carrier was last heard, and when each of its active terminals is next due. */
final class CarrierTraffic {
    private final List<Instant> due = new ArrayList<>();
    private @Nullable Instant last;

    void add(LastHeard terminal, WatchSettings settings, Instant now) {
        terminal.newest().ifPresent(report -> {
            // An arrival in the future, or before the carrier had it, was dated by a wrong clock.
            Instant came = report.received().isAfter(now) || report.received().isBefore(report.carried())
                    ? report.carried()
                    : report.received();
            if (last == null || came.isAfter(last)) {
                last = came;
            }
            if (report.event() != Event.POWER_OFF) {
                due.add(report.time().plus(settings.untilDue(terminal)));
            }
        });
    }

    Optional<Instant> last() {
        return Optional.ofNullable(last);
    }

    long dueBetween(Instant from, Instant to) {
        return due.stream()
                .filter(time -> time.isAfter(from) && time.isBefore(to))
                .count();
    }
}
