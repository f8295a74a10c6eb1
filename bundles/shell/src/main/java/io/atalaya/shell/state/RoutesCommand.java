package io.atalaya.shell.state;

import io.atalaya.api.access.Role;
import io.atalaya.api.health.Routes;
import io.atalaya.shell.spi.Listing;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "vms", name = "routes", description = "Lists the Camel routes that are running.")
@Needs(Role.VIEWER)
public final class RoutesCommand extends Listing {
    @Override
    protected void run(Services services, PrintStream out) {
        print(
                out,
                List.of("id", "owner", "state", "started", "inFlight", "from"),
                latest(services.get(Routes.class).list()).stream().map(RoutesCommand::fields),
                "No routes are running.");
    }

    private static Map<String, Object> fields(Routes.Route route) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("id", route.id());
        fields.put("owner", route.owner());
        fields.put("state", route.state());
        fields.put("started", route.started().toString());
        fields.put("inFlight", route.inFlight());
        fields.put("from", route.from());
        return fields;
    }
}
