package io.atalaya.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.apache.activemq.artemis.core.security.CheckType;
import org.apache.activemq.artemis.core.security.Role;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;
import org.apache.activemq.artemis.spi.core.security.ActiveMQSecurityManager3;
import org.jspecify.annotations.Nullable;

/** Who may use the embedded broker: the gateway, whose password never leaves memory, and the centre's systems. */
final class Accounts implements ActiveMQSecurityManager3 {
    static final String GATEWAY = "atalaya-gateway";
    static final String CONSUMER = "consumer";

    private final String gatewayPassword = UUID.randomUUID().toString();
    private final String username;
    private final String password;

    Accounts(String username, String password) {
        this.username = username;
        this.password = password;
    }

    String gatewayPassword() {
        return gatewayPassword;
    }

    @Override
    public boolean validateUser(@Nullable String user, @Nullable String offered) {
        return roleOf(user, offered).isPresent();
    }

    @Override
    public boolean validateUserAndRole(
            @Nullable String user, @Nullable String offered, Set<Role> roles, CheckType check) {
        return roleOf(user, offered)
                .filter(name -> roles.stream().anyMatch(role -> role.getName().equals(name) && check.hasRole(role)))
                .isPresent();
    }

    /** Returns the name with which the broker stamps that user's messages. */
    @Override
    public @Nullable String validateUser(
            @Nullable String user, @Nullable String offered, RemotingConnection connection) {
        return validateUser(user, offered) ? user : null;
    }

    @Override
    public @Nullable String validateUserAndRole(
            @Nullable String user,
            @Nullable String offered,
            Set<Role> roles,
            CheckType check,
            String address,
            RemotingConnection connection) {
        return validateUserAndRole(user, offered, roles, check) ? user : null;
    }

    private Optional<String> roleOf(@Nullable String user, @Nullable String offered) {
        if (GATEWAY.equals(user) && matches(gatewayPassword, offered)) {
            return Optional.of(GATEWAY);
        }
        return username.equals(user) && matches(password, offered) ? Optional.of(CONSUMER) : Optional.empty();
    }

    private static boolean matches(String expected, @Nullable String offered) {
        return offered != null && MessageDigest.isEqual(expected.getBytes(UTF_8), offered.getBytes(UTF_8));
    }
}
