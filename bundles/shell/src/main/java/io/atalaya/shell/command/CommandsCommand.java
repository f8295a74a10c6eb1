package io.atalaya.shell.command;

import io.atalaya.api.access.Role;
import io.atalaya.api.command.Commands;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.SelectiveListing;
import io.atalaya.shell.spi.Services;
import java.io.PrintStream;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "vms", name = "commands", description = "Lists commands to terminals, and what became of each.")
@Needs(Role.VIEWER)
public final class CommandsCommand extends SelectiveListing {
    @Option(name = "--open", description = "Only those that have not ended")
    boolean open;

    @Override
    protected void run(Services services, PrintStream out) {
        print(
                out,
                List.of("id", "requested", "requestedBy", "terminal", "type", "state", "detail"),
                services.get(Commands.class).list(selection(services), open).map(command -> command.fields()),
                "No commands.");
    }
}
