package io.atalaya.shell.register;

import io.atalaya.api.Serial;
import io.atalaya.api.access.Role;
import io.atalaya.api.register.Register;
import io.atalaya.api.register.Terminal;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.TerminalCommand;
import java.io.PrintStream;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "vms", name = "terminal-resume", description = "Accepts a suspended terminal's frames again.")
@Needs(Role.ADMIN)
public final class TerminalResumeCommand extends TerminalCommand {
    @Override
    protected void run(Services services, PrintStream out) {
        Serial serial = services.get(Register.class)
                .setStatus(terminal(services).serial(), Terminal.Status.ACTIVE)
                .serial();
        out.println("Resumed %s. To accept what it sent meanwhile: vms:replay --terminal %s".formatted(serial, serial));
    }
}
