package io.atalaya.broker.shell;

import io.atalaya.api.access.BusAccounts;
import io.atalaya.api.access.Role;
import io.atalaya.shell.spi.Listing;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Needs(Role.ADMIN)
@Command(scope = "vms", name = "bus-accounts", description = "Lists the consumers' bus logins.")
public final class BusAccountsCommand extends Listing {
    @Override
    protected void run(Services services, PrintStream out) {
        print(
                out,
                List.of("name", "commands"),
                latest(List.copyOf(services.get(BusAccounts.class).all().entrySet())).stream()
                        .map(login -> Map.of("name", login.getKey(), "commands", login.getValue())),
                "No logins but the one in etc/atalaya.bus.cfg. Make one with vms:bus-account-create NAME.");
    }
}
