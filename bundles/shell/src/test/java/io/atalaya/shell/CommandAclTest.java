package io.atalaya.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.osgi.framework.FrameworkUtil;

class CommandAclTest {
    @Test
    void onlyACommandThatDemandsItsRoleIsLetThroughAndTheFileComesFirst() {
        CommandAcl plugin = new CommandAcl();
        plugin.letThrough(Set.of("status", "poll"));
        Map<String, Object> acl = new HashMap<>(Map.of("*", "admin", "poll", "admin"));

        plugin.modifyConfiguration(null, FrameworkUtil.asDictionary(acl));

        assertThat(acl).isEqualTo(Map.of("*", "admin", "poll", "admin", "status", "viewer,operator,admin"));
    }
}
