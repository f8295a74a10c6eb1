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
        name = "terminal-suspend",
        description = "Sends a terminal's frames to quarantine until vms:terminal-resume.")
@Needs(Role.ADMIN)
public final class TerminalSuspendCommand extends TerminalStatusCommand {
    @Override
    protected void run(Services services, PrintStream out) {
        Terminal terminal = setStatus(services, terminal(services), Terminal.Status.SUSPENDED, out);
        out.println("Suspended " + terminal.serial() + ". Its frames are quarantined until vms:terminal-resume.");
    }
}
