package io.atalaya.forwarding;

import io.atalaya.camel.runtime.Subscriptions;
import jakarta.jms.ConnectionFactory;
import java.util.List;
import org.apache.camel.builder.RouteBuilder;

/** From the bus to a recipient's queue. It never waits for the recipient. */
final class SelectRoute extends RouteBuilder {
    private final String name;
    private final ConnectionFactory broker;
    private final RecipientQueue queue;

    SelectRoute(String name, ConnectionFactory broker, RecipientQueue queue) {
        this.name = name;
        this.broker = broker;
        this.queue = queue;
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
    }
}
