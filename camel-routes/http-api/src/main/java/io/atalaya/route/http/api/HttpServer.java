package io.atalaya.route.http.api;

import io.atalaya.api.config.Supervisor;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.HealthCheck;
import io.atalaya.api.health.Tally;
import io.atalaya.camel.runtime.RouteRunner;
import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;

@Component(configurationPid = "atalaya.http", immediate = true)
public final class HttpServer implements HealthCheck {
    private static final String NAME = "http";

    private final Tally tally = new Tally("requests", "refused");
    private final Gateway gateway;
    private final Supervisor<HttpSettings> supervisor;

    @Activate
    public HttpServer(
            @Reference RouteRunner runner,
            @Reference Metrics metrics,
            BundleContext context,
            Map<String, Object> configuration) {
        gateway = new Gateway(context);
        supervisor = new Supervisor<>(
                NAME,
                HttpSettings::read,
                settings ->
                        runner.start(NAME, new HttpRoute(settings, gateway, Operations.all(settings, metrics), tally)));
        supervisor.configure(configuration);
    }

    @Modified
    void modified(Map<String, Object> configuration) {
        supervisor.configure(configuration);
    }

    @Deactivate
    void deactivate() {
        supervisor.close();
        gateway.close();
    }

    @Override
    public Health health() {
        return supervisor.health(
                tally, settings -> "API and console at " + settings.door().url() + ".");
    }
}
