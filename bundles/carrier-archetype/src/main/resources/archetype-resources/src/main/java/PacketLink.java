package ${package};

import io.atalaya.api.carrier.Ingest;
import io.atalaya.api.config.Settings;
import io.atalaya.api.config.Supervisor;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.HealthCheck;
import io.atalaya.api.health.Tally;
import io.atalaya.camel.runtime.RouteRunner;
import java.time.Clock;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;

/** One link for each {@code etc/atalaya.${carrier}-NAME.cfg}. It listens only while the store can save frames. */
@Component(configurationPid = "atalaya." + LineCodec.CARRIER, configurationPolicy = ConfigurationPolicy.REQUIRE, immediate = true)
public final class LineLink implements HealthCheck {
    private final Tally tally = Tally.forLink();
    private final Supervisor<LineRoute.LinkSettings> supervisor;

    @Activate
    public LineLink(@Reference RouteRunner runner, @Reference Ingest ingest, @Reference Clock clock, Map<String, Object> configuration) {
        String name = Settings.nameOf(String.valueOf(configuration.get("service.pid")));
        supervisor = new Supervisor<>(
                name, LineRoute.LinkSettings::read, settings -> runner.start(name, new LineRoute(name, settings, ingest, clock, tally)), ingest::obstacle);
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

    @Override
    public Health health() {
        return supervisor.health(tally, settings -> "Listening on " + settings.authority() + ".");
    }
}
