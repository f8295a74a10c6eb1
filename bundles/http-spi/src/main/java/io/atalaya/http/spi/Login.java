package io.atalaya.http.spi;

import io.atalaya.api.access.Role;
import java.util.Map;

/**
 * Who makes a request: a token, or a person's session.
 *
 * @param actor the name under which its acts are recorded
 */
public record Login(String actor, Role role, String secret, Map<String, Object> fields) {

    /** Leaves the secret out. */
    @Override
    public String toString() {
        return actor;
    }
}
