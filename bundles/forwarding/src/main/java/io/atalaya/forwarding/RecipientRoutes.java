package io.atalaya.forwarding;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.Failures;
import io.atalaya.api.forward.Forwarded;
import io.atalaya.api.health.Tally;
import io.atalaya.camel.runtime.Subscriptions;
import jakarta.jms.ConnectionFactory;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;

/** From the bus to a recipient's queue, and from its queue to the recipient. Neither waits for the other. */
final class RecipientRoutes extends RouteBuilder {
    private static final String MESSAGE = "message";

    private final String name;
    private final ConnectionFactory broker;
    private final RecipientQueue queue;
    private final Format.Transport transport;
    private final Tally tally;

    RecipientRoutes(
            String name, ConnectionFactory broker, RecipientQueue queue, Format.Transport transport, Tally tally) {
        this.name = name;
        this.broker = broker;
        this.queue = queue;
        this.transport = transport;
        this.tally = tally;
    }

    static String subscription(String name) {
        return "atalaya-" + name;
    }

    @Override
    public void configure() {

        from(Subscriptions.inBatches(getContext(), broker, "vms.positions", subscription(name)))
                .routeId(name + "-select")
                .errorHandler(noErrorHandler())
                .process()
                .body(List.class, queue::offer);

        from("timer:send?delay=0&period=1")
                .routeId(name + "-send")
                .process(exchange -> exchange.setProperty(MESSAGE, queue.next()))
                .filter(exchangeProperty(MESSAGE).isNotNull())
                .setBody(exchange -> deliver(message(exchange)))
                .process(exchange -> queue.record(
                        message(exchange), requireNonNull(exchange.getMessage().getBody(Format.Delivery.class))));
    }

    private Format.Delivery deliver(Forwarded message) {
        try {
            Format.Delivery delivery = transport.deliver(message, requireNonNull(message.body()));
            if (delivery.state() == Forwarded.State.SENT) {
                tally.count("sent");
                tally.traffic(Instant.now());
            }
            return delivery;
        } catch (IOException | RuntimeException e) {
            return new Format.Delivery(
                    Forwarded.State.WAITING,
                    "Not delivered: " + Failures.describe(e).replaceAll("https?://\\S+", "its URL") + ".");
        }
    }

    private static Forwarded message(Exchange exchange) {
        return requireNonNull(exchange.getProperty(MESSAGE, Forwarded.class));
    }
}
