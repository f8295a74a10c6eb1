package io.atalaya.zones.shell;

import io.atalaya.api.access.Role;
import io.atalaya.api.watch.ZoneLabel;
import io.atalaya.api.watch.Zones;
import io.atalaya.shell.spi.Listing;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import java.io.PrintStream;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "vms", name = "zones", description = "Lists zones and ports by name.")
@Needs(Role.VIEWER)
public final class ZonesCommand extends Listing {
    @Override
    protected void run(Services services, PrintStream out) {
        print(
                out,
                List.of("name", "kind", "interval"),
                latest(services.get(Zones.class).labels()).stream().map(ZoneLabel::fields),
                "No zones. Load some with vms:zone-import FILE.");
    }
}
