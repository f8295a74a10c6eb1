package io.atalaya.camel.runtime;

import jakarta.jms.ConnectionFactory;
import org.apache.camel.CamelContext;
import org.apache.camel.component.jms.JmsComponent;

/** Durable subscriptions to the VMS bus. */
public final class Subscriptions {
    private Subscriptions() {}

    /**
     * Returns the endpoint of a topic, as text in order. The broker keeps a message until the route has finished with
     * it, and offers it again if the route fails.
     */
    public static String durable(CamelContext context, ConnectionFactory broker, String topic, String name) {
        context.addComponent("jms", JmsComponent.jmsComponentAutoAcknowledge(broker));
        return "jms:topic:%s?subscriptionShared=true&subscriptionDurable=true&subscriptionName=%s&consumerType=Simple&disableReplyTo=true"
                .formatted(topic, name);
    }
}
