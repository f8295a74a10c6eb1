package io.atalaya.broker;

import io.atalaya.api.config.StateFolder;
import io.atalaya.api.config.Supervisor;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.HealthCheck;
import io.atalaya.api.health.Tally;
import jakarta.jms.ConnectionFactory;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;

/** Offers a JMS connection factory for as long as the broker runs. */
@Component(configurationPid = "atalaya.bus", configurationPolicy = ConfigurationPolicy.REQUIRE, immediate = true)
@Capability(
        namespace = "osgi.service",
        attribute = "objectClass:List<String>=\"jakarta.jms.ConnectionFactory\"",
        effective = "active")
public final class BrokerService implements HealthCheck {
    private final BundleContext context;
    private final Supervisor<BusSettings> supervisor;
    private volatile @Nullable EmbeddedBroker running;

    @Activate
    public BrokerService(BundleContext context, Map<String, Object> configuration) {
        this.context = context;
        supervisor = new Supervisor<>("broker", BusSettings::read, this::start, this::halted);
        supervisor.configure(configuration);
    }

    @Modified
    void modified(Map<String, Object> configuration) {
        supervisor.configure(configuration);
    }

    @Deactivate
    void deactivate() {
        supervisor.close();
    }

    private AutoCloseable start(BusSettings settings) throws Exception {
        Thread.currentThread().setContextClassLoader(BrokerService.class.getClassLoader());
        EmbeddedBroker broker = EmbeddedBroker.start(settings, StateFolder.ofInstallation());
        running = broker;
        ServiceRegistration<ConnectionFactory> offer =
                context.registerService(ConnectionFactory.class, broker.connections(), null);
        return () -> {
            offer.unregister();
            running = null;
            broker.close();
        };
    }

    /** Artemis stops itself when its journal fails; clearing it away lets the supervisor start another. */
    private Optional<String> halted() {
        return Optional.ofNullable(running)
                .filter(broker -> !broker.isRunning())
                .map(broker -> "The broker stopped itself; see the log.");
    }

    @Override
    public Health health() {
        EmbeddedBroker broker = running;
        return supervisor
                .health(new Tally(), settings -> "AMQP, MQTT and Core on " + settings.authority() + ".")
                .withCount("connections", broker == null ? 0 : broker.connectionCount());
    }
}
