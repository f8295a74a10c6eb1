package io.atalaya.route.http.api;

import io.atalaya.api.access.Role;
import io.atalaya.http.spi.Address;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * One method on one path.
 *
 * @param path with its variables in braces
 * @param role the least that may call it
 * @param parameters the query parameters that it takes; any other is refused
 * @param bundle the name of the bundle that declares it, under the operationId {@code id}
 */
record Operation(String method, String path, Role role, Set<String> parameters, String bundle, String id) {
    static final String API = "/api/v1";

    /** Of two paths that fit an address, the one with fewer variables is meant. */
    long variables() {
        return path.chars().filter(character -> character == '{').count();
    }

    /** Returns the values of the path's variables, if the address fits it. */
    Optional<Map<String, String>> match(Address address) {
        List<String> template = List.of(path.split("/", -1));
        if (template.size() != address.segments().size()) {
            return Optional.empty();
        }
        Map<String, String> variables = new HashMap<>();
        for (int i = 0; i < template.size(); i++) {
            String expected = template.get(i);
            if (expected.startsWith("{")) {
                variables.put(
                        expected.substring(1, expected.length() - 1),
                        address.segments().get(i));
            } else if (!expected.equals(address.segments().get(i))) {
                return Optional.empty();
            }
        }
        return Optional.of(variables);
    }
}
