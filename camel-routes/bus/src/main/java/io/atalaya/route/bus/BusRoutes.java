package io.atalaya.route.bus;

import io.atalaya.api.config.Claims;
import io.atalaya.camel.runtime.RouteRunner;
import io.atalaya.store.Store;
import jakarta.jms.ConnectionFactory;
import java.time.Duration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.springframework.jms.connection.CachingConnectionFactory;

/** Runs the relay for as long as there are both a store and a broker. */
@Component
public final class BusRoutes {
    private static final Duration PUBLISH_TIMEOUT = Duration.ofSeconds(20);

    private final CachingConnectionFactory connection;
    private final RouteRunner.RunningRoutes relay;
    private final RelayState state;
    private final Claims.Claim claim;

    @Activate
    public BusRoutes(
            @Reference RouteRunner runner,
            @Reference Store store,
            @Reference ConnectionFactory broker,
            @Reference RelayState state)
            throws Exception {
        this(runner, store, broker, state, PUBLISH_TIMEOUT);
    }

    BusRoutes(RouteRunner runner, Store store, ConnectionFactory broker, RelayState state, Duration timeout)
            throws Exception {
        this.state = state;
        connection = new CachingConnectionFactory(broker);
        claim = store.claim("relay");
        try {
            relay = runner.start("bus", new RelayRoute(store, connection, state, claim, timeout));
        } catch (Exception e) {
            claim.close();
            throw e;
        }
        state.connected(true);
    }

    @Deactivate
    void stop() {
        state.connected(false);
        relay.close();
        claim.close();
        connection.destroy();
    }
}
