package io.atalaya.access.shell;

import io.atalaya.api.access.Role;
import io.atalaya.api.access.Token;
import io.atalaya.api.access.Tokens;
import io.atalaya.shell.spi.Listing;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import java.io.PrintStream;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "vms", name = "tokens", description = "Lists the HTTP tokens, without their secrets.")
@Needs(Role.ADMIN)
public final class TokensCommand extends Listing {
    @Override
    protected void run(Services services, PrintStream out) {
        print(
                out,
                List.of("name", "role", "created", "createdBy"),
                latest(services.get(Tokens.class).all()).stream().map(Token::fields),
                "No tokens. Make one with vms:token-create NAME ROLE.");
    }
}
