package io.atalaya.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.netty.channel.ChannelFutureListener;
import io.netty.handler.codec.mqtt.MqttConnectMessage;
import io.netty.handler.codec.mqtt.MqttConnectReturnCode;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttProperties;
import io.netty.handler.codec.mqtt.MqttReasonCodeAndPropertiesVariableHeader;
import io.netty.handler.codec.mqtt.MqttSubscribeMessage;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.apache.activemq.artemis.core.protocol.mqtt.MQTTInterceptor;
import org.apache.activemq.artemis.core.protocol.mqtt.MQTTStateManager;
import org.apache.activemq.artemis.core.protocol.mqtt.MQTTUtil;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyConnection;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;
import org.apache.activemq.artemis.utils.CompositeAddress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Refuses what Artemis's MQTT would let one login do to another. There a session belongs to whoever gives its client id, even
 * with a wrong password, and a subscription that is refused deletes the queue that it named.
 */
final class MqttGuard implements MQTTInterceptor {
    private static final Logger LOG = LoggerFactory.getLogger(MqttGuard.class);
    private static final int EXPIRY = MqttProperties.MqttPropertyType.SESSION_EXPIRY_INTERVAL.value();
    private static final int NEVER_EXPIRES = -1;

    /** Artemis counts a session's life in 32-bit milliseconds, so a longer one would end early. */
    private static final int LONGEST_EXPIRY_SECONDS = Integer.MAX_VALUE / 1000;

    private final ActiveMQServer server;
    private final Accounts accounts;
    private final MQTTStateManager sessions;

    /** Kept from the CONNECT on, since Artemis handles that later, on another thread. */
    private final Map<RemotingConnection, Login> logins = new WeakHashMap<>();

    private record Login(String user, String clientId) {}

    MqttGuard(ActiveMQServer server, Accounts accounts) throws Exception {
        this.server = server;
        this.accounts = accounts;
        sessions = MQTTStateManager.getInstance(server);
        // Those that release 1.0 stored.
        sessions.getSessionStates().values().stream()
                .filter(session -> session.getClientSessionExpiryInterval() > LONGEST_EXPIRY_SECONDS)
                .forEach(session -> session.setClientSessionExpiryInterval(NEVER_EXPIRES));
    }

    /** Returns false to close the connection. */
    @Override
    public synchronized boolean intercept(MqttMessage packet, RemotingConnection connection) {
        if (packet instanceof MqttConnectMessage connect) {
            return !logins.containsKey(connection) && admit(connect, connection);
        }
        Login login = logins.get(connection);
        if (login == null) {
            return false;
        }
        if (packet instanceof MqttSubscribeMessage subscribe) {
            // It has no right there, so Artemis gives the refusal itself, and has no queue to delete.
            subscribe.payload().topicSubscriptions().stream()
                    .filter(wanted -> !maySubscribe(login, wanted.topicFilter()))
                    .forEach(wanted -> wanted.setTopicFilter(BrokerLayout.FORBIDDEN));
        } else if (packet.variableHeader() instanceof MqttReasonCodeAndPropertiesVariableHeader disconnect) {
            mendExpiry(disconnect.properties());
        }
        return true;
    }

    private boolean admit(MqttConnectMessage connect, RemotingConnection connection) {
        boolean mqtt5 = connect.variableHeader().version() == 5;
        byte[] password = connect.payload().passwordInBytes();
        Login login = new Login(
                requireNonNullElse(connect.payload().userName(), ""),
                connect.payload().clientIdentifier());
        if (password == null || !accounts.validateUser(login.user(), new String(password, UTF_8))) {
            return refuse(
                    connection,
                    mqtt5
                            ? MqttConnectReturnCode.CONNECTION_REFUSED_BAD_USERNAME_OR_PASSWORD
                            : MqttConnectReturnCode.CONNECTION_REFUSED_NOT_AUTHORIZED);
        }
        if (!login.clientId().isEmpty()
                && holdersOf(login.clientId()).anyMatch(holder -> !holder.equals(login.user()))) {
            return refuse(
                    connection,
                    mqtt5
                            ? MqttConnectReturnCode.CONNECTION_REFUSED_CLIENT_IDENTIFIER_NOT_VALID
                            : MqttConnectReturnCode.CONNECTION_REFUSED_IDENTIFIER_REJECTED);
        }
        mendExpiry(connect.variableHeader().properties());
        logins.put(connection, login);
        return true;
    }

    /** A client id is held by a login that is connected under it, or has a subscription in its session. */
    private Stream<String> holdersOf(String clientId) {
        Stream<String> connected = logins.entrySet().stream()
                .filter(entry -> !entry.getKey().isDestroyed()
                        && entry.getValue().clientId().equals(clientId))
                .map(entry -> entry.getValue().user());
        Stream<String> subscribed = Stream.ofNullable(
                        sessions.getSessionStates().get(clientId))
                .flatMap(session -> session.getSubscriptionItems().stream())
                .flatMap(item -> ownersOf(item.getSubscription().topicFilter(), clientId));
        return Stream.concat(connected, subscribed);
    }

    private boolean maySubscribe(Login login, String filter) {
        String topic = MQTTUtil.decomposeSharedSubscriptionTopicFilter(CompositeAddress.extractAddressName(filter))
                .getB();
        return !BrokerLayout.isTheGateways(MQTTUtil.getCoreAddressFromMqttTopic(
                        topic, server.getConfiguration().getWildcardConfiguration()))
                && ownersOf(filter, login.clientId()).allMatch(login.user()::equals);
    }

    /** Returns the owners of the queues that a filter could mean. */
    private Stream<String> ownersOf(String filter, String clientId) {
        return Stream.of(filter, CompositeAddress.extractAddressName(filter))
                .map(meant -> MQTTUtil.getCoreQueueFromMqttTopic(
                        meant, clientId, server.getConfiguration().getWildcardConfiguration()))
                .flatMap(name -> CompositeAddress.isFullyQualified(filter)
                        ? Stream.of(name, CompositeAddress.extractQueueName(filter))
                        : Stream.of(name))
                .flatMap(name -> Stream.ofNullable(server.locateQueue(name)))
                .map(SubscriptionList::ownerOf);
    }

    private static void mendExpiry(MqttProperties properties) {
        if (properties.getProperty(EXPIRY) instanceof MqttProperties.IntegerProperty seconds
                && Integer.toUnsignedLong(seconds.value()) > LONGEST_EXPIRY_SECONDS) {
            properties.add(new MqttProperties.IntegerProperty(EXPIRY, NEVER_EXPIRES));
        }
    }

    private static boolean refuse(RemotingConnection connection, MqttConnectReturnCode why) {
        LOG.info("Refused an MQTT client at {}: {}", connection.getRemoteAddress(), why);
        ((NettyConnection) connection.getTransportConnection())
                .getChannel()
                .writeAndFlush(MqttMessageBuilders.connAck().returnCode(why).build())
                .addListener(ChannelFutureListener.CLOSE);
        return false;
    }
}
