package io.atalaya.broker.shell;

import io.atalaya.api.access.BusSubscriptions;
import io.atalaya.api.access.Role;
import io.atalaya.shell.spi.Listing;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import java.io.PrintStream;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Needs(Role.ADMIN)
@Command(
        scope = "vms",
        name = "subscriptions",
        description = "Lists the bus's subscriptions, with owner, backlog and last contact.")
public final class SubscriptionsCommand extends Listing {
    @Override
    protected int usualLimit() {
        return 0;
    }

    @Override
    protected void run(Services services, PrintStream out) {
        print(
                out,
                List.of("name", "topic", "owner", "state", "backlog", "oldest", "lastContact"),
                latest(services.get(BusSubscriptions.class).subscriptions()).stream()
                        .map(BusSubscriptions.Subscription::fields),
                "No subscriptions.");
    }
}
