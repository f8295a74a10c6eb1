package io.atalaya.shell.state;

import io.atalaya.api.access.Role;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.Status;
import io.atalaya.shell.spi.Listing;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import java.io.PrintStream;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "vms",
        name = "status",
        description = "Shows the state of each link, the store and the bus. Counts run from each part's start.")
@Needs(Role.VIEWER)
public final class StatusCommand extends Listing {
    @Override
    protected void run(Services services, PrintStream out) {
        print(
                out,
                List.of("name", "state", "lastTraffic", "counts", "reason"),
                services.get(Status.class).parts().stream().map(Health::fields),
                "");
    }
}
