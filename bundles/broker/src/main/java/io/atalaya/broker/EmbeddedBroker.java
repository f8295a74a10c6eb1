package io.atalaya.broker;

import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import io.atalaya.api.config.StateFolder;
import jakarta.jms.ConnectionFactory;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.ActiveMQServers;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.jspecify.annotations.Nullable;

/** A running Artemis: AMQP, MQTT and Core on one port, and an in-process door for the gateway. */
final class EmbeddedBroker implements AutoCloseable {
    private static final String IN_PROCESS = "vm://0";

    private final ActiveMQServer server;
    private final ActiveMQConnectionFactory connections;

    private EmbeddedBroker(ActiveMQServer server, Accounts accounts) {
        this.server = server;
        connections = new ActiveMQConnectionFactory(IN_PROCESS, Accounts.GATEWAY, accounts.gatewayPassword());
        // Shared pools would outlive this bundle.
        connections.setUseGlobalPools(false);
        connections.setThreadPoolMaxSize(4);
        connections.setScheduledThreadPoolMaxSize(1);
    }

    /** Starts a broker, whose parts are found through the calling thread's class loader. */
    static EmbeddedBroker start(BusSettings settings, StateFolder state) throws Exception {
        String password = settings.password();
        Accounts accounts =
                new Accounts(settings.username(), password == null ? state.secret("bus.password") : password);
        Configuration configuration = BrokerLayout.in(state.folder("bus"))
                .addAcceptorConfiguration("gateway", IN_PROCESS)
                .addAcceptorConfiguration(
                        "bus",
                        "tcp://" + settings.authority()
                                + "?protocols=AMQP,MQTT,CORE;useEpoll=false;useKQueue=false;remotingThreads=2;quietPeriod=10");
        ActiveMQServer server = ActiveMQServers.newActiveMQServer(configuration, null, accounts);
        AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
        server.registerActivationFailureListener(failure::set);
        try {
            server.start();
            // Artemis logs a failed start, and carries on without its port.
            if (!server.isActive()
                    || !server.getRemotingService().getAcceptor("bus").isStarted()) {
                Exception cause = failure.get();
                throw new RefusedException("The broker cannot start on " + settings.authority() + ": "
                        + (cause == null ? "the port is not free" : Failures.describe(cause)));
            }
        } catch (Exception e) {
            server.stop();
            throw e;
        }
        return new EmbeddedBroker(server, accounts);
    }

    ConnectionFactory connections() {
        return connections;
    }

    int connectionCount() {
        return server.getConnectionCount();
    }

    boolean isRunning() {
        return server.isActive();
    }

    @Override
    public void close() throws Exception {
        connections.close();
        server.stop();
    }
}
