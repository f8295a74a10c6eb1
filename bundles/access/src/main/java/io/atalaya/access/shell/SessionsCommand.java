package io.atalaya.access.shell;

import io.atalaya.api.access.Role;
import io.atalaya.api.access.Sessions;
import io.atalaya.shell.spi.Listing;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import java.io.PrintStream;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "vms", name = "sessions", description = "Lists the people who are signed in to the console.")
@Needs(Role.ADMIN)
public final class SessionsCommand extends Listing {
    @Override
    protected void run(Services services, PrintStream out) {
        print(
                out,
                List.of("name", "role", "created", "expires"),
                latest(services.get(Sessions.class).all()).stream().map(Sessions.Session::fields),
                "Nobody is signed in.");
    }
}
