package io.atalaya.nodes.shell;

import io.atalaya.api.access.Role;
import io.atalaya.nodes.Cluster;
import io.atalaya.nodes.Node;
import io.atalaya.nodes.NodeService;
import io.atalaya.shell.spi.Listing;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Roles;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.Text;
import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "vms",
        name = "nodes",
        description = "Lists the nodes that share the database, and how each differs from this one.")
@Needs(Role.VIEWER)
public final class NodesCommand extends Listing {
    @Override
    protected void run(Services services, PrintStream out) {
        Cluster cluster = services.get(NodeService.class).cluster();
        Node self = cluster.self();
        List<Node> nodes =
                latest(Stream.concat(Stream.of(self), cluster.others().stream()).toList());
        print(
                out,
                List.of("name", "here", "state", "joined", "version", "lastContact", "jobs"),
                nodes.stream().map(node -> row(self, node)),
                "No nodes.");
        for (Node node : nodes) {
            List<String> differences = differences(self, node);
            if (!json && !differences.isEmpty()) {
                out.println("\nHow " + Text.printable(node.name()) + " differs:");
                differences.forEach(line -> out.println("  " + Text.printable(line)));
            }
        }
    }

    /** Settings and people are for admins. */
    private static List<String> differences(Node self, Node node) {
        List<String> lines = self.snapshot().differences(node.snapshot());
        return lines.isEmpty() || Roles.has(Role.ADMIN)
                ? lines
                : List.of(Text.count(lines.size(), "difference") + ", which an admin can see");
    }

    private static Map<String, Object> row(Node self, Node node) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("name", node.name());
        fields.put("here", node.equals(self));
        fields.put("state", node.dead() ? "down" : "up");
        fields.put("joined", node.membership() == Node.Membership.JOINED);
        fields.put("version", node.snapshot().version());
        fields.put("lastContact", node.lastContact().toString());
        fields.put("jobs", node.dead() ? List.of() : node.snapshot().jobs());
        fields.put("carriers", node.snapshot().carriers());
        fields.put("differences", differences(self, node));
        return fields;
    }
}
