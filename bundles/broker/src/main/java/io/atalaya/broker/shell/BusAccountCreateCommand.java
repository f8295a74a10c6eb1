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
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "vms",
        name = "bus-account-create",
        description = "Makes a bus login for one consumer, and prints its password this once.")
@Needs(Role.ADMIN)
public final class BusAccountCreateCommand extends VmsCommand {
    @Argument(name = "NAME", description = "The system that will use it", required = true)
    String name;

    @Option(name = "--commands", description = "Let it request commands, beside subscribing")
    boolean commands;

    @Override
    protected void run(Services services, PrintStream out) {
        Audit audit = services.get(Audit.class);
        out.println(services.get(BusAccounts.class).create(name, commands));
        audit.record("bus-account", name, Map.of(), Map.of("commands", commands));
    }
}
