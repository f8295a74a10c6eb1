package io.atalaya.nodes.shell;

import io.atalaya.api.access.Role;
import io.atalaya.nodes.NodeService;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "vms",
        name = "node-remove",
        description = "Forgets a node that will not come back, which closes its alarm.")
@Needs(Role.ADMIN)
public final class NodeRemoveCommand extends VmsCommand {
    @Argument(name = "NODE", description = "As in vms:nodes", required = true)
    String name;

    @Override
    protected void run(Services services, PrintStream out) {
        services.get(NodeService.class).cluster().remove(name);
        out.println("Removed. If it starts again, it must join again.");
    }
}
