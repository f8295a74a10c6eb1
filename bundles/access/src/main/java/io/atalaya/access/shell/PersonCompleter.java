package io.atalaya.access.shell;

import io.atalaya.access.people.People;
import io.atalaya.access.people.Person;
import io.atalaya.api.access.Role;
import io.atalaya.shell.spi.Roles;
import io.atalaya.shell.spi.ServiceCompleter;
import io.atalaya.shell.spi.Services;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
public final class PersonCompleter extends ServiceCompleter {
    @Override
    protected Stream<String> words(Services services) {
        return services.all(People.class).stream()
                .filter(people -> Roles.has(Role.ADMIN))
                .flatMap(people -> people.all().stream())
                .map(Person::name);
    }
}
