package io.atalaya.access.shell;

import io.atalaya.api.access.Role;
import io.atalaya.api.access.Sessions;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.Text;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "vms", name = "session-end", description = "Signs a person out of every console at once.")
@Needs(Role.ADMIN)
public final class SessionEndCommand extends VmsCommand {
    @Argument(name = "NAME", description = "As vms:sessions shows it", required = true)
    String name;

    @Override
    protected void run(Services services, PrintStream out) {
        out.println("Ended " + Text.count(services.get(Sessions.class).endAll(name), "session") + " of " + name + ".");
    }
}
