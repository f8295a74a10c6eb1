package io.atalaya.access.shell;

import io.atalaya.access.people.People;
import io.atalaya.api.access.Role;
import io.atalaya.shell.spi.Needs;
import io.atalaya.shell.spi.Text;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;

@Service
@Command(
        scope = "vms",
        name = "person-remove",
        description = "Removes a person's password and key, and ends their sessions.")
@Needs(Role.ADMIN)
public final class PersonRemoveCommand extends PersonCommand {
    @Argument(name = "NAME", description = "As vms:people shows it", required = true)
    @Completion(PersonCompleter.class)
    String name;

    @Option(name = "--yes", description = "Do not ask")
    boolean yes;

    @Override
    String change(People people) {
        people.checkKnown(name);
        if (!yes) {
            confirm("Remove " + Text.printable(name) + ", and end their sessions?");
        }
        people.remove(name);
        return "Removed " + name + ".";
    }
}
