package io.atalaya.access.shell;

import io.atalaya.access.people.People;
import io.atalaya.api.RefusedException;
import io.atalaya.api.Words;
import io.atalaya.api.access.Role;
import io.atalaya.shell.spi.Needs;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.jspecify.annotations.Nullable;

@Service
@Command(scope = "vms", name = "person-add", description = "Lets a person sign in to the shell and the console.")
@Needs(Role.ADMIN)
public final class PersonAddCommand extends PersonCommand {
    @Argument(index = 0, name = "NAME", description = "What they will sign in as", required = true)
    @Completion(NewNameCompleter.class)
    String name;

    @Argument(index = 1, name = "ROLE", description = "viewer, operator or admin", required = true)
    @Completion(
            value = StringsCompleter.class,
            values = {"viewer", "operator", "admin"})
    String role;

    @Option(
            name = "--password",
            description = "At least 12 characters. Without this, it is asked for",
            censor = true,
            mask = '*')
    @Nullable
    String password;

    @Option(name = "--replace", description = "Change the password and the role of somebody who is there")
    boolean replace;

    @Option(name = "--role-only", description = "Change the role of somebody who is there, and keep their password")
    boolean roleOnly;

    @Override
    String change(People people) {
        Role given = Words.parse(Role.class, "ROLE", role);
        if (roleOnly && password != null) {
            throw new RefusedException("--role-only takes no password. Use --replace to change both.");
        }
        // The name is checked first, so that nobody types a password twice in vain.
        if (replace || roleOnly) {
            people.checkKnown(name);
            people.replace(name, given, roleOnly ? null : password());
            return "Changed " + name + ", who is " + Words.of(given) + ".";
        }
        people.checkNew(name);
        people.add(name, given, password());
        return "Added " + name + " as " + Words.of(given) + ".";
    }

    private String password() {
        if (password != null) {
            return password;
        }
        String typed = askSecret("The password");
        if (!typed.equals(askSecret("The same again"))) {
            throw new RefusedException("The two passwords differ. Nothing was changed.");
        }
        return typed;
    }
}
