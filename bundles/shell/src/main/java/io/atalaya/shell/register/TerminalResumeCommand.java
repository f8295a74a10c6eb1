package io.atalaya.shell.register;

import io.atalaya.api.Serial;
import io.atalaya.api.access.Role;
import io.atalaya.api.register.Terminal;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import java.io.PrintStream;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "vms", name = "terminal-resume", description = "Accepts a suspended terminal's frames again.")
@Needs(Role.ADMIN)
public final class TerminalResumeCommand extends TerminalStatusCommand {
    @Override
    protected void run(Services services, PrintStream out) {
        Serial serial = setStatus(services, terminal(services), Terminal.Status.ACTIVE, out)
                .serial();
        out.println("Resumed %s. To accept what it sent meanwhile: vms:replay --terminal %s".formatted(serial, serial));
    }
}
