package io.atalaya.zones.shell;

import io.atalaya.api.access.Role;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.VmsCommand;
import io.atalaya.zones.StoredZones;
import java.io.PrintStream;
import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "vms",
        name = "zone-undo",
        description = "Takes back, from now on, a zone's last edit, import or removal.")
@Needs(Role.ADMIN)
public final class ZoneUndoCommand extends VmsCommand {
    @Argument(name = "NAME", description = "As vms:zones --history shows it", required = true)
    String name;

    @Option(name = "--dry-run", description = "Say what would change, changing nothing")
    boolean dryRun;

    @Override
    protected void run(Services services, PrintStream out) {
        printRemarks(out, List.of(), services.get(StoredZones.class).undo(name, dryRun));
        out.println(dryRun ? "This is a dry run. Nothing was changed." : "Undone.");
    }
}
