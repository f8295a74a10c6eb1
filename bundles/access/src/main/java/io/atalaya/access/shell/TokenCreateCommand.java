package io.atalaya.access.shell;

import io.atalaya.api.Words;
import io.atalaya.api.access.Role;
import io.atalaya.api.access.Tokens;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;

@Service
@Command(scope = "vms", name = "token-create", description = "Makes an HTTP token, and prints its secret this once.")
@Needs(Role.ADMIN)
public final class TokenCreateCommand extends VmsCommand {
    @Argument(index = 0, name = "NAME", description = "Who or what will hold it", required = true)
    @Completion(NewNameCompleter.class)
    String name;

    @Argument(index = 1, name = "ROLE", description = "viewer, operator or admin", required = true)
    @Completion(
            value = StringsCompleter.class,
            values = {"viewer", "operator", "admin"})
    String role;

    @Override
    protected void run(Services services, PrintStream out) {
        out.println(services.get(Tokens.class).create(name, Words.parse(Role.class, "ROLE", role)));
    }
}
