package io.atalaya.route.http.api;

import io.atalaya.api.NotRunningException;
import io.atalaya.http.spi.Call;
import io.atalaya.http.spi.Handlers;
import io.atalaya.http.spi.Reply;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The operations that are declared, and the handlers of those whose bundles run. */
interface Operations {
    OpenApi declared();

    Stream<Handlers> handlersOf(String bundle);

    default Function<Call, Reply> handlerOf(Operation operation) {
        List<Handlers> running = handlersOf(operation.bundle()).toList();
        return running.stream()
                .flatMap(handlers -> Stream.ofNullable(handlers.byOperationId().get(operation.id())))
                .findFirst()
                .orElseThrow(() -> new NotRunningException(
                        (running.isEmpty() ? "The" : "The handler of " + operation.id() + " in the") + " bundle "
                                + operation.bundle()));
    }
}
