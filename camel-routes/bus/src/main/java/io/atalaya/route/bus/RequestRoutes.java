package io.atalaya.route.bus;

import io.atalaya.api.command.Commands;
import io.atalaya.api.register.Register;
import io.atalaya.camel.runtime.RouteRunner;
import io.atalaya.store.Store;
import jakarta.jms.ConnectionFactory;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Takes requests from the bus for as long as commands can be queued; meanwhile the broker keeps them. */
@Component
public final class RequestRoutes {
    private final RouteRunner.RunningRoutes routes;

    @Activate
    public RequestRoutes(
            @Reference RouteRunner runner,
            @Reference ConnectionFactory broker,
            @Reference Store store,
            @Reference Register register,
            @Reference Commands commands)
            throws Exception {
        routes = runner.start("bus", new RequestRoute(broker, store, register, commands));
    }

    @Deactivate
    void stop() {
        routes.close();
    }
}
