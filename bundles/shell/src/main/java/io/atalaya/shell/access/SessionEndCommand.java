package io.atalaya.shell.access;

import io.atalaya.shell.Text;
import io.atalaya.shell.Services;
import io.atalaya.api.access.Sessions;
import java.io.PrintStream;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.action.Command;
import io.atalaya.shell.VmsCommand;
import org.apache.karaf.shell.api.action.Argument;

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
