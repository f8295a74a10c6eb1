package io.atalaya.route.bus;

import io.atalaya.api.Failures;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.HealthCheck;
import io.atalaya.api.health.Tally;
import io.atalaya.store.Store;
import java.time.Clock;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The relay's line in {@code vms:status}, which is there whether or not the broker is. */
@Component(service = {RelayState.class, HealthCheck.class})
public final class RelayState implements HealthCheck {
    private static final Logger LOG = LoggerFactory.getLogger(RelayState.class);

    private final Store store;
    private final Clock clock;
    private final Tally tally = new Tally("published");
    private volatile boolean connected;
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
        tally.count("published", messages);
        tally.traffic(clock.instant());
        failure = null;
    }

    void failed(Exception cause) {
        if (failure == null) {
            LOG.warn("Cannot relay to the bus; messages wait in the outbox", cause);
        }
        failure = Failures.describe(cause);
    }

    @Override
    public Health health() {
        String trouble = connected ? failure : "The broker is not running";
        Health health = trouble == null
                ? tally.health("bus", Health.State.UP, "Relaying the outbox.")
                : tally.health("bus", Health.State.DOWN, trouble + "; messages wait in the outbox.");
        return health.withCount("waiting", store.read(tables -> tables.outbox().count()));
    }
}
