package io.atalaya.camel.runtime;

import static java.util.Objects.requireNonNullElse;

import jakarta.jms.Connection;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.Session;
import jakarta.jms.TextMessage;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.support.ScheduledPollConsumer;
import org.jspecify.annotations.Nullable;

/** Hands a route what a durable subscription holds, many messages to an exchange. Camel's JMS consumers take one. */
final class BatchConsumer extends ScheduledPollConsumer {
    /**
     * Artemis's mode in which only the message acknowledged counts as delivered. In any other, what a stopped route had in hand would
     * use up a delivery attempt, and be overtaken while it waited out the broker's redelivery delay.
     */
    private static final int INDIVIDUAL_ACKNOWLEDGE = 101;

    private static final int MOST = 250;

    private static final Duration GATHER = Duration.ofMillis(100);

    /** In a backlog the broker's next messages are only a moment away, as when it reads them from disk. */
    private static final Duration GATHER_IN_A_BACKLOG = Duration.ofMillis(5);

    private static final Duration LAST_BATCH = Duration.ofSeconds(2);

    private final ConnectionFactory broker;
    private final String topic;
    private final String name;
    private final SubscriptionProgress progress;
    private final Lock inHand = new ReentrantLock();
    private volatile @Nullable Subscribed subscribed;
    private boolean lastWasFull;

    private record Subscribed(Connection connection, MessageConsumer messages, List<Message> batch) {}

    BatchConsumer(
            Endpoint endpoint,
            Processor route,
            ConnectionFactory broker,
            String topic,
            String name,
            SubscriptionProgress progress) {
        super(endpoint, route);
        this.progress = progress;
        this.broker = broker;
        this.topic = topic;
        this.name = name;
    }

    /** Subscribes before the route counts as started, so that it misses nothing published from then on. */
    @Override
    protected void doStart() throws Exception {
        subscribed = subscribe();
        super.doStart();
    }

    @Override
    protected int poll() throws Exception {
        try {
            return takeBatch();
        } catch (Exception e) {
            if (!isStoppingOrStopped()) {
                progress.failed(e);
            }
            throw e;
        }
    }

    private int takeBatch() throws Exception {
        Subscribed subscription = subscribed;
        if (subscription == null) {
            subscription = subscribe();
            subscribed = subscription;
        }
        try {
            subscription.connection().start();
            // A batch that failed is tried again from here: the broker would offer later messages before it.
            List<Message> batch = subscription.batch();
            if (batch.isEmpty()) {
                batch.addAll(gather(subscription.messages()));
            }
            int size = batch.size();
            if (size == 0) {
                progress.caughtUp();
            } else {
                progress.took(Instant.ofEpochMilli(batch.get(0).getJMSTimestamp()));
                handOverAndAcknowledge(batch);
            }
            progress.succeeded();
            return size;
        } catch (JMSException e) {
            disconnect();
            throw e;
        }
    }

    /** Artemis times {@code receive(timeout)} by the time of day, so that would hang for as long as the clock is put back. */
    private List<Message> gather(MessageConsumer messages) throws JMSException {
        List<Message> batch = new ArrayList<>();
        addAtHand(messages, batch);
        if (batch.size() < MOST) {
            LockSupport.parkNanos((lastWasFull ? GATHER_IN_A_BACKLOG : GATHER).toNanos());
        }
        if (!batch.isEmpty()) {
            addAtHand(messages, batch);
        }
        lastWasFull = batch.size() == MOST;
        return batch;
    }

    private static void addAtHand(MessageConsumer messages, List<Message> batch) throws JMSException {
        Message message;
        while (batch.size() < MOST && (message = messages.receiveNoWait()) != null) {
            batch.add(message);
        }
    }

    private void handOverAndAcknowledge(List<Message> batch) throws Exception {
        inHand.lock();
        try {
            if (!isStoppingOrStopped()) {
                handOver(batch);
                for (Message message : batch) {
                    message.acknowledge();
                }
                batch.clear();
            }
        } finally {
            inHand.unlock();
        }
    }

    private void handOver(List<Message> batch) throws Exception {
        List<String> texts = new ArrayList<>();
        for (Message message : batch) {
            texts.add(message instanceof TextMessage text ? requireNonNullElse(text.getText(), "") : "");
        }
        Exchange exchange = getEndpoint().createExchange();
        exchange.getMessage().setBody(List.copyOf(texts));
        getProcessor().process(exchange);
        if (exchange.isFailed()) {
            throw exchange.getException();
        }
    }

    private Subscribed subscribe() throws JMSException {
        Connection connection = broker.createConnection();
        try {
            Session session = connection.createSession(INDIVIDUAL_ACKNOWLEDGE);
            MessageConsumer messages = session.createSharedDurableConsumer(session.createTopic(topic), name);

            return new Subscribed(connection, messages, new ArrayList<>());
        } catch (JMSException e) {
            connection.close();
            throw e;
        }
    }

    private void disconnect() throws JMSException {
        Subscribed subscription = subscribed;
        subscribed = null;
        if (subscription != null) {
            subscription.connection().close();
        }
    }

    @Override
    protected void doStop() throws Exception {
        // Camel waits only for the route. What that has handled would come again unless it is acknowledged first.
        if (inHand.tryLock(LAST_BATCH.toMillis(), TimeUnit.MILLISECONDS)) {
            inHand.unlock();
        }
        super.doStop();
        disconnect();
    }
}
