package io.atalaya.camel.runtime;

import jakarta.jms.ConnectionFactory;
import org.apache.camel.CamelContext;
import org.apache.camel.Consumer;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.support.DefaultEndpoint;

/** A durable subscription whose exchanges each hold a list of texts. */
final class BatchEndpoint extends DefaultEndpoint {

    private static final int FAILURES_BEFORE_A_PAUSE = 1;
    private static final int PAUSE_POLLS = 1000;

    private final ConnectionFactory broker;
    private final String topic;
    private final String name;
    private final SubscriptionProgress progress;

    BatchEndpoint(
            CamelContext context, ConnectionFactory broker, String topic, String name, SubscriptionProgress progress) {
        this.progress = progress;
        this.broker = broker;
        this.topic = topic;
        this.name = name;
        setCamelContext(context);
    }

    @Override
    protected String createEndpointUri() {
        return "jms-batch://topic:" + topic + "?subscriptionName=" + name;
    }

    @Override
    public Consumer createConsumer(Processor route) {
        BatchConsumer consumer = new BatchConsumer(this, route, broker, topic, name, progress);
        consumer.setInitialDelay(0);
        // A poll that finds little waits by itself, so the next can follow at once; but not after a failure.
        consumer.setDelay(1);
        consumer.setBackoffErrorThreshold(FAILURES_BEFORE_A_PAUSE);
        consumer.setBackoffMultiplier(PAUSE_POLLS);
        return consumer;
    }

    @Override
    public Producer createProducer() {
        throw new UnsupportedOperationException("A subscription can only be read.");
    }
}
