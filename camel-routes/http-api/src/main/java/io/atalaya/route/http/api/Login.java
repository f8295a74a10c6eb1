package io.atalaya.route.http.api;

import io.atalaya.api.access.Role;
import io.atalaya.api.access.Sessions;
import io.atalaya.api.access.Tokens;
import java.util.Map;
import java.util.Optional;

/**
 * Who makes a request: a token, or a person's session.
 *
 * @param actor the name under which its acts are recorded
 */
record Login(String actor, Role role, String secret, Map<String, Object> fields) {

    static Optional<Login> of(String secret, Gateway gateway) {
        return gateway.get(Tokens.class)
                .authenticate(secret)
                .map(token -> new Login(token.actor(), token.role(), secret, token.fields()))
                .or(() -> gateway.get(Sessions.class)
                        .authenticate(secret)
                        .map(session -> new Login(session.actor(), session.role(), secret, session.fields())));
    }

    /** Leaves the secret out. */
    @Override
    public String toString() {
        return actor;
    }
}
