package io.atalaya.shell.register;

import io.atalaya.api.register.Register;
import io.atalaya.api.register.Terminal;
import io.atalaya.shell.Services;
import io.atalaya.shell.TerminalCommand;
import java.io.PrintStream;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "vms",
        name = "terminal-retire",
        description = "Takes a terminal out of service for good, and frees its identifiers.")
public final class TerminalRetireCommand extends TerminalCommand {
    @Override
    protected void run(Services services, PrintStream out) {
        Terminal terminal =
                services.get(Register.class).setStatus(terminal(services).serial(), Terminal.Status.RETIRED);
        out.println("Retired " + terminal.serial() + ". Its positions and history are kept.");
    }
}
