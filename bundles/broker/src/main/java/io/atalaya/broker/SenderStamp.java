package io.atalaya.broker;

import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.server.ServerSession;
import org.apache.activemq.artemis.core.server.plugin.ActiveMQServerMessagePlugin;
import org.apache.activemq.artemis.core.transaction.Transaction;
import org.jspecify.annotations.Nullable;

/** Stamps each request with its sender's login, over any that the sender wrote. Artemis's own stamp skips AMQP. */
final class SenderStamp implements ActiveMQServerMessagePlugin {
    private static final SimpleString SENDER = SimpleString.of("atalayaSender");

    @Override
    public void beforeSend(
            ServerSession session,
            @Nullable Transaction transaction,
            Message message,
            boolean direct,
            boolean noAutoCreateQueue) {
        if (!Accounts.GATEWAY.equals(session.getUsername())) {
            message.setBrokerProperty(SENDER, session.getUsername());
            // Otherwise a subscriber to a wildcard would get a copy.
            message.setRoutingType(RoutingType.ANYCAST);
        }
    }
}
