package io.atalaya.zones.shell;

import io.atalaya.api.access.Role;
import io.atalaya.api.watch.ZoneImport;
import io.atalaya.api.watch.Zones;
import io.atalaya.files.Names;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.Text;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "vms",
        name = "zone-remove",
        description = "Removes a zone or a port from now on. It still answers for its time.")
@Needs(Role.ADMIN)
public final class ZoneRemoveCommand extends VmsCommand {
    @Argument(name = "NAME", description = "As vms:zones shows it", required = true)
    String name;

    @Override
    protected void run(Services services, PrintStream out) {
        services.get(Zones.class).remove(name);
        out.println("Removed " + Text.printable(name) + ".");
        services.get(Zones.class).labels().stream()
                .filter(zone -> Names.folded(zone.name()).equals(Names.folded(name + ZoneImport.SURROUNDINGS)))
                .forEach(zone -> out.println("'" + Text.printable(zone.name()) + "' stays, until it is removed too."));
    }
}
