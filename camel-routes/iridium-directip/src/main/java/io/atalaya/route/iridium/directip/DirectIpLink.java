package io.atalaya.route.iridium.directip;

import io.atalaya.api.Failures;
import io.atalaya.api.RefusedException;
import io.atalaya.api.carrier.Ingest;
import io.atalaya.api.config.Settings;
import io.atalaya.api.config.Supervisor;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.HealthCheck;
import io.atalaya.api.health.Tally;
import io.atalaya.camel.runtime.Doorman;
import io.atalaya.camel.runtime.RouteRunner;
import java.time.Clock;
import java.util.Map;
import org.osgi.framework.Constants;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;

/** One link for each {@code etc/atalaya.iridium-NAME.cfg}. It listens only while the store can keep what it hears. */
@Component(
        configurationPid = "atalaya.iridium",
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        immediate = true,
        service = HealthCheck.class)
public final class DirectIpLink implements HealthCheck, AutoCloseable {
    static final String CARRIER = "iridium";

    private final RouteRunner runner;
    private final Ingest ingest;
    private final Clock clock;
    private final String name;
    private final Tally tally = Tally.forLink();
    private final Supervisor<LinkSettings> supervisor;

    @Activate
    public DirectIpLink(
            @Reference RouteRunner runner,
            @Reference Ingest ingest,
            @Reference Clock clock,
            Map<String, Object> configuration) {
        this.runner = runner;
        this.ingest = ingest;
        this.clock = clock;
        name = Settings.nameOf(String.valueOf(configuration.get(Constants.SERVICE_PID)));
        supervisor = new Supervisor<>(name, LinkSettings::read, this::start, ingest::obstacle);
        supervisor.configure(configuration);
    }

    @Modified
    void modified(Map<String, Object> configuration) {
        supervisor.configure(configuration);
    }

    private AutoCloseable start(LinkSettings settings) {
        Doorman doorman = new Doorman(settings.allowedPeers(), settings.maxConnections(), tally);
        RouteRunner.RunningRoutes routes;
        try {
            routes = runner.start(name, new MoRoute(name, settings, doorman, ingest, clock, tally));
        } catch (Exception e) {
            throw new RefusedException(
                    "Cannot listen on host %s, port %d: %s"
                            .formatted(settings.host(), settings.port(), Failures.describe(e)),
                    e);
        }
        return () -> {
            doorman.closeDoor();
            routes.close();
        };
    }

    @Override
    public Health health() {
        return supervisor.health(tally, settings -> "Listening on " + settings.authority() + ".");
    }

    @Deactivate
    @Override
    public void close() {
        supervisor.close();
    }
}
