package io.atalaya.route.http.api;

import io.atalaya.api.access.Role;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * One method on one path.
 *
 * @param path with its variables in braces
 * @param role the least that may call it
 * @param parameters the query parameters that it takes; any other is refused
 */
record Operation(String method, String path, Role role, Set<String> parameters, Function<Call, Reply> handler) {
    static final String API = "/api/v1";

    static Operation get(String path, Function<Call, Reply> handler, String... parameters) {
        return new Operation("GET", API + path, Role.VIEWER, Set.of(parameters), handler);
    }

    static Operation post(String path, Role role, Function<Call, Reply> handler, String... parameters) {
        return new Operation("POST", API + path, role, Set.of(parameters), handler);
    }

    static Operation delete(String path, Role role, Function<Call, Reply> handler, String... parameters) {
        return new Operation("DELETE", API + path, role, Set.of(parameters), handler);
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
