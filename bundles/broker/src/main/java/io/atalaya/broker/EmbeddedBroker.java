package io.atalaya.broker;

import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import io.atalaya.api.config.Secrets;
import io.atalaya.api.config.StateFolder;
import jakarta.jms.ConnectionFactory;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.activemq.artemis.api.core.ActiveMQSecurityException;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.ActiveMQServers;
import org.apache.activemq.artemis.core.server.Queue;
import org.apache.activemq.artemis.core.server.ServerSession;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.jspecify.annotations.Nullable;

/** A running Artemis: AMQP, MQTT and Core on one port, and an in-process door for the gateway. */
final class EmbeddedBroker implements Broker {
    private static final String IN_PROCESS = "vm://0";

    private final ActiveMQServer server;
    private final Accounts accounts;
    private final ActiveMQConnectionFactory connections;

    private EmbeddedBroker(ActiveMQServer server, Accounts accounts) {
        this.server = server;
        this.accounts = accounts;
        accounts.findOwnersWith(
                name -> Optional.ofNullable(server.locateQueue(name)).map(queue -> String.valueOf(queue.getUser())));
        connections = new ActiveMQConnectionFactory(IN_PROCESS, Accounts.GATEWAY, accounts.gatewayPassword());
        // Shared pools would outlive this bundle.
        connections.setUseGlobalPools(false);
        connections.setThreadPoolMaxSize(4);
        connections.setScheduledThreadPoolMaxSize(1);
    }

    /** Starts a broker, whose parts are found through the calling thread's class loader. */
    static EmbeddedBroker start(BusSettings settings, StateFolder state, AccountFile logins) throws Exception {
        String password = settings.password();
        String hash = Secrets.hash(password == null ? state.secret("bus.password") : password);
        Accounts accounts =
                new Accounts(settings.username(), new AccountFile.Account(hash, settings.mayCommand()), logins);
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

    boolean knows(String user) {
        return accounts.find(user).isPresent();
    }

    /** Its subscriptions go too, or they would fill the disk with nobody left to empty them. */
    void expel(String user) throws Exception {
        server.getSessions().stream()
                .filter(session -> user.equals(session.getUsername()))
                .map(ServerSession::getRemotingConnection)
                .distinct()
                .forEach(connection -> connection.fail(new ActiveMQSecurityException("The login was revoked.")));
        for (var binding : server.getPostOffice().getAllBindings().toList()) {
            if (binding.getBindable() instanceof Queue queue
                    && SimpleString.of(user).equals(queue.getUser())) {
                queue.deleteQueue(true);
            }
        }
    }

    @Override
    public ConnectionFactory connections() {
        return connections;
    }

    int connectionCount() {
        return server.getConnectionCount();
    }

    @Override
    public boolean isRunning() {
        return server.isActive();
    }

    @Override
    public void close() throws Exception {
        connections.close();
        server.stop();
    }
}
