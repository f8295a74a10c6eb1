package io.atalaya.route.bus;

import static java.util.Objects.requireNonNullElse;

import io.atalaya.api.Failures;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.HealthCheck;
import io.atalaya.api.health.Tally;
import io.atalaya.store.Store;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The relay's line in {@code vms:status}, which is there whether or not the broker is. */
@Component(service = {RelayState.class, HealthCheck.class})
public final class RelayState implements HealthCheck {

    private static final Duration LATE = Duration.ofSeconds(5);
    private static final Duration STUCK = Duration.ofSeconds(12);

    private final Store store;
    private final Clock clock;
    private final Tally tally = new Tally("published");
    private volatile boolean connected;
    private volatile @Nullable Instant lastOldest;
    private volatile Instant moved = Instant.EPOCH;
    private volatile @Nullable String failure;

    @Activate
    public RelayState(@Reference Store store, @Reference Clock clock) {
        this.store = store;
        this.clock = clock;
    }

    void connected(boolean isConnected) {
        connected = isConnected;
        failure = null;
    }

    void published(int messages) {
        moved = clock.instant();
        tally.count("published", messages);
        tally.traffic(clock.instant());
        failure = null;
    }

    void failed(Exception cause) {
        failure = Failures.describe(cause);
    }

    @Override
    public Health health() {
        String trouble = connected ? failure : "The broker is not running";
        Health health = trouble == null
                ? tally.health("bus", Health.State.UP, "Relaying the outbox.")
                : tally.health("bus", Health.State.DOWN, trouble + "; messages wait in the outbox.");
        Instant now = clock.instant();
        Instant queued = store.read(tables -> tables.outbox().oldest()).orElse(null);
        // A backlog that moves, whichever node relays it, is late and no more. One that was empty at the last look has
        // shown no movement.
        if (lastOldest != null && !lastOldest.equals(queued)) {
            moved = now;
        }
        lastOldest = queued;
        Duration oldest = Duration.between(requireNonNullElse(queued, now), now);
        boolean stuck = moved.plus(STUCK).isBefore(now);
        return health.withCount("waiting", store.read(tables -> tables.outbox().count()))
                .withOldest(oldest, LATE, stuck ? STUCK : ChronoUnit.FOREVER.getDuration(), now);
    }
}
