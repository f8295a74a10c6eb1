package io.atalaya.broker.shell;

import io.atalaya.api.access.Audit;
import io.atalaya.api.access.BusAccounts;
import io.atalaya.api.access.Role;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import java.util.Map;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "vms",
        name = "bus-account-revoke",
        description = "Revokes a bus login, closes its connections and drops its subscriptions.")
@Needs(Role.ADMIN)
public final class BusAccountRevokeCommand extends VmsCommand {
    @Argument(name = "NAME", description = "As vms:bus-accounts shows it, or the first login, vms", required = true)
    String name;

    @Override
    protected void run(Services services, PrintStream out) {
        services.get(BusAccounts.class).revoke(name);
        out.println("Revoked " + name + ".");
        services.get(Audit.class).record("bus-account", name, Map.of(), Map.of("revoked", true));
    }
}
