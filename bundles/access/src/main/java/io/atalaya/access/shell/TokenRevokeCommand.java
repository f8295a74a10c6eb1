package io.atalaya.access.shell;

import io.atalaya.api.access.Role;
import io.atalaya.api.access.Tokens;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import io.atalaya.shell.spi.VmsCommand;
import java.io.PrintStream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "vms", name = "token-revoke", description = "Revokes an HTTP token at once.")
@Needs(Role.ADMIN)
public final class TokenRevokeCommand extends VmsCommand {
    @Argument(name = "NAME", description = "As vms:tokens shows it", required = true)
    String name;

    @Override
    protected void run(Services services, PrintStream out) {
        services.get(Tokens.class).revoke(name);
        out.println("Revoked " + name + ".");
    }
}
