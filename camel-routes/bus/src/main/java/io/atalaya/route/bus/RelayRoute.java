package io.atalaya.route.bus;

import static java.util.Objects.requireNonNull;

import io.atalaya.api.config.Claims;
import io.atalaya.queue.QueueEndpoint;
import io.atalaya.store.OutboxMessage;
import io.atalaya.store.Store;
import io.atalaya.store.WorkQueue;
import jakarta.jms.ConnectionFactory;
import java.time.Duration;
import java.util.List;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.jms.JmsComponent;
import org.apache.camel.component.jms.JmsConstants;
import org.apache.camel.spring.spi.SpringTransactionPolicy;
import org.springframework.jms.connection.JmsTransactionManager;

/**
 * Relays the outbox to the bus, in order and at least once: a batch is removed only after the broker has committed it.
 * The database is read and written in steps of their own, so no transaction of its waits on the broker.
 */
final class RelayRoute extends RouteBuilder {
    private static final int BATCH = 500;

    /** Each batch costs a sync of the broker and one of the store, so under load it pays to let one gather. */
    private static final Duration GATHER = Duration.ofMillis(20);

    private final Store store;
    private final ConnectionFactory broker;
    private final RelayState state;
    private final Claims.Claim claim;

    RelayRoute(Store store, ConnectionFactory broker, RelayState state, Claims.Claim claim) {
        this.claim = claim;
        this.store = store;
        this.broker = broker;
        this.state = state;
    }

    @Override
    public void configure() {
        QueueEndpoint outbox = new QueueEndpoint(getContext(), store, WorkQueue.OUTBOX).spacedBy(GATHER);
        getContext().addComponent("jms", JmsComponent.jmsComponent(broker));
        errorHandler(noErrorHandler());

        from(outbox)
                .routeId("bus-relay")
                .process(exchange -> state.mayRelay(claim.isHeld()))
                .filter(exchange -> claim.isHeld() && store.isWritable())
                .doTry()
                .to(outbox.dueRows(BATCH))
                .to("direct:relay-batch")
                .doCatch(Exception.class)
                .process(exchange ->
                        state.failed(requireNonNull(exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class))))
                .end();

        from("direct:relay-batch")
                .routeId("bus-relay-batch")
                .filter(exchange -> !batch(exchange).isEmpty())
                .to("direct:publish")
                .process(this::relayed)
                .filter(exchange -> batch(exchange).size() == BATCH)
                .process(exchange -> outbox.wake());

        from("direct:publish")
                .routeId("bus-publish")
                .policy(new SpringTransactionPolicy(new JmsTransactionManager(broker)))
                .split(body())
                .stopOnException()
                .setHeader(JmsConstants.JMS_DESTINATION_NAME)
                .body(OutboxMessage.class, OutboxMessage::topic)
                .setBody()
                .body(OutboxMessage.class, OutboxMessage::body)
                .to("jms:topic:vms");
    }

    private void relayed(Exchange exchange) {
        List<OutboxMessage> batch = batch(exchange);
        store.change(tables -> tables.outbox().remove(batch));
        state.published(batch.size());
    }

    private static List<OutboxMessage> batch(Exchange exchange) {
        List<?> rows = requireNonNull(exchange.getMessage().getBody(List.class));
        return rows.stream().map(OutboxMessage.class::cast).toList();
    }
}
