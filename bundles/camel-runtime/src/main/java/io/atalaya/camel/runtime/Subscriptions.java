package io.atalaya.camel.runtime;

import jakarta.jms.ConnectionFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.component.jms.JmsComponent;

/** Durable subscriptions to the VMS bus. */
public final class Subscriptions {
    private Subscriptions() {}

    /**
     * Returns the endpoint of a topic, as text in order. The broker keeps a message until the route has finished with
     * it, and offers it again if the route fails.
     */
    public static String durable(CamelContext context, ConnectionFactory broker, String topic, String name) {
        // Acknowledged only once the route is done with it, and offered again if the route fails.
        JmsComponent jms = JmsComponent.jmsComponentClientAcknowledge(broker);
        // Left to itself, Camel hands each message to a pool: out of order, and acknowledged before it is stored.
        jms.setTaskExecutor(Runnable::run);
        // The broker offers it again at once, since with a delay the next would overtake it.
        jms.setErrorHandler(failure -> LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1)));
        context.addComponent("jms", jms);
        return "jms:topic:%s?subscriptionShared=true&subscriptionDurable=true&subscriptionName=%s&consumerType=Simple&disableReplyTo=true"
                .formatted(topic, name);
    }

    /**
     * As {@link #durable}, for a route that must keep up with a backlog: each exchange is a list of texts. One that
     * fails is offered again every second, and nothing overtakes it. The first failure is logged, so the route needs no
     * error handler.
     */
    public static Endpoint inBatches(CamelContext context, ConnectionFactory broker, String topic, String name) {
        return inBatches(context, broker, topic, name, new SubscriptionProgress());
    }

    /** As above, keeping {@code progress} up to date. */
    public static Endpoint inBatches(
            CamelContext context, ConnectionFactory broker, String topic, String name, SubscriptionProgress progress) {
        return new BatchEndpoint(context, broker, topic, name, progress);
    }
}
