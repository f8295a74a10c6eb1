package io.atalaya.broker;

import java.util.regex.Pattern;
import org.apache.activemq.artemis.api.core.ActiveMQSecurityException;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.core.server.plugin.ActiveMQServerQueuePlugin;

/** Refuses a consumer the queues by which it could take messages that are meant for the gateway. */
final class QueueGuard implements ActiveMQServerQueuePlugin {
    /** The names of the gateway's subscriptions, also of those that it has yet to make. Others' have a dot. */
    private static final Pattern RESERVED = Pattern.compile("atalaya-[^.]*");

    private static final Pattern WILDCARD = Pattern.compile("[#*]");

    @Override
    public void beforeCreateQueue(QueueConfiguration queue) throws ActiveMQSecurityException {
        if (queue.getUser() == null || queue.getUser().toString().equals(Accounts.GATEWAY)) {
            return;
        }
        if (RESERVED.matcher(queue.getName()).matches()) {
            throw new ActiveMQSecurityException("The name " + queue.getName() + " is kept for the gateway.");
        }
        if (queue.getRoutingType() == RoutingType.ANYCAST
                && WILDCARD.matcher(queue.getAddress()).find()) {
            throw new ActiveMQSecurityException("A wildcard may name topics, and not queues.");
        }
    }
}
