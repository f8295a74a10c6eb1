package io.atalaya.broker.shell;

import io.atalaya.api.access.Audit;
import io.atalaya.api.access.BusSubscriptions;
import io.atalaya.api.access.Role;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.Text;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import java.util.Map;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "vms",
        name = "subscription-remove",
        description = "Ends a subscription to the bus, and drops its backlog.")
@Needs(Role.ADMIN)
public final class SubscriptionRemoveCommand extends VmsCommand {
    @Argument(name = "NAME", description = "As vms:subscriptions shows it", required = true)
    String name;

    @Override
    protected void run(Services services, PrintStream out) {
        BusSubscriptions.Subscription removed =
                services.get(BusSubscriptions.class).remove(name);
        out.println("Removed %s, with %s.".formatted(name, Text.count(removed.backlog(), "waiting message")));
        services.get(Audit.class)
                .record("subscription", name, Map.of("owner", removed.owner(), "backlog", removed.backlog()), Map.of());
    }
}
