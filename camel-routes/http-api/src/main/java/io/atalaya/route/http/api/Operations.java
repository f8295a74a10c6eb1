package io.atalaya.route.http.api;

import io.atalaya.api.NotRunningException;
import io.atalaya.http.spi.Call;
import io.atalaya.http.spi.Handlers;
import io.atalaya.http.spi.Reply;
import java.util.function.Function;
import java.util.stream.Stream;

/** The operations that are declared, and the handlers of those whose bundles run. */
interface Operations {
    OpenApi declared();

    Stream<Handlers> handlersOf(String bundle);

    default Function<Call, Reply> handlerOf(Operation operation) {
        return handlersOf(operation.bundle())
                .flatMap(handlers -> Stream.ofNullable(handlers.byOperationId().get(operation.id())))
                .findFirst()
                .orElseThrow(() -> new NotRunningException(
                        "The operation " + operation.id() + " of the bundle " + operation.bundle()));
    }
}
