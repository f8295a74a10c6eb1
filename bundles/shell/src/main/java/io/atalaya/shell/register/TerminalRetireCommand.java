package io.atalaya.shell.register;

import io.atalaya.api.access.Role;
import io.atalaya.api.register.Terminal;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import java.io.PrintStream;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "vms",
        name = "terminal-retire",
        description = "Takes a terminal out of service for good, and frees its identifiers.")
@Needs(Role.ADMIN)
public final class TerminalRetireCommand extends TerminalStatusCommand {
    @Override
    protected void run(Services services, PrintStream out) {
        Terminal terminal = terminal(services);
        setStatus(services, terminal, Terminal.Status.RETIRED, out);
        out.println("Retired " + terminal.serial() + ". Its positions and history are kept.");
        loadedInto(terminal)
                .forEach(held -> out.println(
                        "Warning: the box still holds %s, and may go on reporting under it. Do not give that to another until the box is known to be dead or wiped."
                                .formatted(held.identifier())));
    }
}
