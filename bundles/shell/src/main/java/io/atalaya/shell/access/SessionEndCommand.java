package io.atalaya.shell.access;

import io.atalaya.api.access.Sessions;
import io.atalaya.shell.Services;
import io.atalaya.shell.Text;
import io.atalaya.shell.VmsCommand;
import java.io.PrintStream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "vms", name = "session-end", description = "Signs a person out of every console at once.")
public final class SessionEndCommand extends VmsCommand {
    @Argument(name = "NAME", description = "As vms:sessions shows it", required = true)
    String name;

    @Override
    protected void run(Services services, PrintStream out) {
        out.println("Ended " + Text.count(services.get(Sessions.class).endAll(name), "session") + " of " + name + ".");
    }
}
