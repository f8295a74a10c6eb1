package io.atalaya.shell;

import io.atalaya.api.Words;
import io.atalaya.api.access.Role;
import java.util.Dictionary;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.ServiceReference;
import org.osgi.service.cm.ConfigurationPlugin;

/**
 * Karaf hides from all but admins a {@code vms:} command that its ACL file does not name. This adds to Karaf's reading of that file
 * each command that demands its role itself, and so can tell a user which role is needed. The file's own lines come first.
 */
final class CommandAcl implements ConfigurationPlugin {
    static final String PID = "org.apache.karaf.command.acl.vms";

    private volatile Set<String> withRoles = Set.of();

    void letThrough(Set<String> commands) {
        withRoles = Set.copyOf(commands);
    }

    @Override
    public void modifyConfiguration(@Nullable ServiceReference<?> reader, Dictionary<String, Object> acl) {
        withRoles.stream()
                .filter(command -> acl.get(command) == null)
                .forEach(command -> acl.put(command, String.join(",", Words.all(Role.class))));
    }
}
