package io.atalaya.route.http.api;

import static java.util.stream.Collectors.joining;

import io.atalaya.api.BadValueException;
import io.atalaya.api.Words;
import io.atalaya.api.access.Actor;
import io.atalaya.camel.runtime.HttpCall;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The one way to every operation: token, rate, path, role, parameters, and only then the handler. */
record Api(List<Operation> operations, Gateway gateway, RateLimit rateLimit) {
    private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(\\S+)");

    Reply answer(HttpCall http) {
        Login login = authenticate(http);
        rateLimit.spend(login.actor(), Instant.now());
        Address address = Address.parse(http.uri());
        Operation operation = find(http.method(), address);
        if (!login.role().includes(operation.role())) {
            throw new Problem(
                    403,
                    "This needs the role %s, and the token has %s."
                            .formatted(Words.of(operation.role()), Words.of(login.role())));
        }
        for (String name : address.query().keySet()) {
            if (!operation.parameters().contains(name)) {
                String known = operation.parameters().isEmpty()
                        ? "none"
                        : String.join(", ", new TreeSet<>(operation.parameters()));
                throw new BadValueException(name, name + " is not a parameter here; there are: " + known + ".");
            }
        }
        try (Actor unused = Actor.assume(login.actor())) {
            return operation
                    .handler()
                    .apply(new Call(http, address, operation.match(address).orElseThrow(), login, gateway));
        }
    }

    private Login authenticate(HttpCall http) {
        Matcher bearer = BEARER.matcher(http.headers().getOrDefault("authorization", ""));
        Map<String, String> challenge = Map.of("WWW-Authenticate", "Bearer");
        if (!bearer.matches()) {
            throw new Problem(401, "Send a token as Authorization: Bearer TOKEN.", challenge);
        }
        return Login.of(bearer.group(1), gateway)
                .orElseThrow(() -> new Problem(401, "The token is unknown or revoked.", challenge));
    }

    private Operation find(String method, Address address) {
        List<Operation> here = operations.stream()
                .filter(operation -> operation.match(address).isPresent())
                .toList();
        if (here.isEmpty()) {
            throw new Problem(
                    404, "There is nothing at this address; " + Operation.API + "/openapi.yaml lists what there is.");
        }
        String allowed = here.stream().map(Operation::method).collect(joining(", "));
        return here.stream()
                .filter(operation -> operation.method().equals(method))
                .findFirst()
                .orElseThrow(() -> new Problem(405, "This address takes " + allowed + ".", Map.of("Allow", allowed)));
    }
}
