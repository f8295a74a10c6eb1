package io.atalaya.nodes.shell;

import io.atalaya.api.access.Role;
import io.atalaya.nodes.Cluster;
import io.atalaya.nodes.Node;
import io.atalaya.nodes.NodeService;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.Text;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "vms",
        name = "node-join",
        description = "Gives this node the others' settings and people, and keeps them the same from then on.")
@Needs(Role.ADMIN)
public final class NodeJoinCommand extends VmsCommand {
    @Option(name = "--keep", description = "Where they differ, keep this node's values, and not the others'")
    boolean keep;

    @Option(name = "--yes", description = "Do not ask")
    boolean yes;

    @Override
    protected void run(Services services, PrintStream out) throws InterruptedException {
        Cluster cluster = services.get(NodeService.class).cluster();
        Cluster.Join plan = cluster.planJoin(keep);
        plan.changes().forEach(line -> out.println("  " + Text.printable(line)));
        if (!yes && !plan.changes().isEmpty()) {
            confirm("Where they differ, the values of " + plan.from()
                    + " stay. What only one node has goes to both. Join?");
        }
        cluster.join(plan);
        out.println("Joined, with the settings and people of " + Text.printable(plan.from()) + ".");
        cluster.others().stream()
                .filter(node -> node.membership() != Node.Membership.JOINED)
                .forEach(node -> out.println("Now run vms:node-join on " + Text.printable(node.name()) + "."));
    }
}
