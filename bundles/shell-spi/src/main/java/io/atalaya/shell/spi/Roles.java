package io.atalaya.shell.spi;

import io.atalaya.api.Words;
import io.atalaya.api.access.Role;
import java.security.AccessController;
import java.util.stream.Stream;
import javax.security.auth.Subject;
import org.apache.karaf.jaas.boot.principal.RolePrincipal;

/** The roles of whoever runs the current command. */
public final class Roles {
    private Roles() {}

    @SuppressWarnings("removal") // On JDK 17 there is no other way to the subject.
    public static boolean has(Role needed) {
        Subject subject = Subject.getSubject(AccessController.getContext());
        return subject != null
                && Stream.of(Role.values())
                        .anyMatch(role -> role.includes(needed)
                                && subject.getPrincipals().contains(new RolePrincipal(Words.of(role))));
    }
}
