package io.atalaya.forwarding;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.forward.Forwarded;
import io.atalaya.camel.runtime.HttpTarget;
import io.atalaya.queue.QueueEndpoint;
import io.atalaya.store.Store;
import io.atalaya.store.WorkQueue;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;

/** From a recipient's queue to the recipient, one message at a time and in order. */
final class SendRoute extends RouteBuilder {
    private static final String MESSAGE = "message";
    private static final String ROUND_ENDS = "roundEnds";

    /** The route can stop only between rounds. */
    private static final Duration LONGEST_ROUND = Duration.ofMillis(200);

    private final String name;
    private final Store store;
    private final RecipientQueue queue;
    private final Format.Transport transport;

    SendRoute(String name, Store store, RecipientQueue queue, Format.Transport transport) {
        this.name = name;
        this.store = store;
        this.queue = queue;
        this.transport = transport;
    }

    @Override
    public void configure() {
        QueueEndpoint forwards = new QueueEndpoint(getContext(), store, WorkQueue.FORWARDS);
        errorHandler(noErrorHandler());

        from(forwards)
                .routeId(name + "-send")
                .filter(exchange -> queue.attempts.catchUp())
                .setHeader(QueueEndpoint.PARAMETERS, () -> Map.of("recipient", name))
                .to(forwards.dueRows(1))
                .setBody()
                .body(List.class, rows -> queue.attempts.next(oldest(rows)).orElse(null))
                .filter(body().isNotNull())
                // Another may wait behind this one.
                .process(exchange -> forwards.wake())
                .setProperty(MESSAGE)
                .body(Forwarded.class, next -> queue.written(next).orElse(null))
                .setProperty(ROUND_ENDS, () -> System.nanoTime() + LONGEST_ROUND.toNanos())
                .loopDoWhile(exchangeProperty(MESSAGE).isNotNull())
                .setBody(exchange -> deliver(message(exchange)))
                .setProperty(MESSAGE)
                .exchange(exchange -> recordAndWriteNext(exchange).orElse(null));
    }

    private Optional<Forwarded> recordAndWriteNext(Exchange exchange) {
        boolean goesOn = System.nanoTime() - requireNonNull(exchange.getProperty(ROUND_ENDS, Long.class)) < 0;
        return queue.attempts.record(
                message(exchange),
                requireNonNull(exchange.getMessage().getBody(Format.Delivery.class)),
                tables -> goesOn ? queue.writeNext(tables) : Optional.empty());
    }

    private static Optional<Forwarded> oldest(List<?> rows) {
        return rows.stream().findFirst().map(Forwarded.class::cast);
    }

    private Format.Delivery deliver(Forwarded message) {
        try {
            return transport.deliver(message, requireNonNull(message.body()));
        } catch (IOException | RuntimeException e) {
            return new Format.Delivery(Forwarded.State.WAITING, "Not delivered: " + HttpTarget.describe(e) + ".");
        }
    }

    private static Forwarded message(Exchange exchange) {
        return requireNonNull(exchange.getProperty(MESSAGE, Forwarded.class));
    }
}
