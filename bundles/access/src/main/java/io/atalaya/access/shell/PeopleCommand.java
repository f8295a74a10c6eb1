package io.atalaya.access.shell;

import io.atalaya.access.people.People;
import io.atalaya.access.people.Person;
import io.atalaya.api.access.Role;
import io.atalaya.shell.spi.Listing;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Services;
import java.io.PrintStream;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(scope = "vms", name = "people", description = "Lists who may sign in to the shell and the console.")
@Needs(Role.ADMIN)
public final class PeopleCommand extends Listing {
    @Override
    protected int usualLimit() {
        return 0;
    }

    @Override
    protected void run(Services services, PrintStream out) {
        print(
                out,
                List.of("name", "role", "password", "key"),
                latest(services.get(People.class).all()).stream().map(Person::fields),
                "Nobody. Add somebody with vms:person-add NAME ROLE.");
    }
}
