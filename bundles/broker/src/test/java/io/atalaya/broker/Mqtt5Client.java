package io.atalaya.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.paho.mqttv5.client.IMqttToken;
import org.eclipse.paho.mqttv5.client.MqttAsyncClient;
import org.eclipse.paho.mqttv5.client.MqttCallback;
import org.eclipse.paho.mqttv5.client.MqttConnectionOptions;
import org.eclipse.paho.mqttv5.client.MqttDisconnectResponse;
import org.eclipse.paho.mqttv5.client.persist.MemoryPersistence;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.eclipse.paho.mqttv5.common.MqttMessage;
import org.eclipse.paho.mqttv5.common.packet.MqttProperties;

/** One of the centre's systems, on Eclipse Paho. */
final class Mqtt5Client implements MqttCallback, AutoCloseable {
    static final int GRANTED = 1;
    static final int NOT_AUTHORIZED = 0x87;
    private static final long PATIENCE_MILLIS = 20_000;

    final List<String> received = new CopyOnWriteArrayList<>();
    private final MqttAsyncClient client;

    Mqtt5Client(int port, String clientId) {
        try {
            client = new MqttAsyncClient("tcp://127.0.0.1:" + port, clientId, new MemoryPersistence());
        } catch (MqttException e) {
            throw new IllegalArgumentException(e);
        }
        client.setCallback(this);
    }

    /** Takes up its session, and asks that it be kept for a day. */
    Mqtt5Client connect(String user) throws MqttException {
        return connect(user, RunningBroker.PASSWORD, false, Duration.ofDays(1));
    }

    Mqtt5Client connect(String user, String password, boolean cleanStart, Duration expiry) throws MqttException {
        MqttConnectionOptions options = new MqttConnectionOptions();
        options.setUserName(user);
        options.setPassword(password.getBytes(UTF_8));
        options.setCleanStart(cleanStart);
        options.setSessionExpiryInterval(expiry.toSeconds());
        client.connect(options).waitForCompletion(PATIENCE_MILLIS);
        return this;
    }

    /** Returns the broker's reason code. */
    int subscribe(String filter) throws MqttException {
        IMqttToken answer = client.subscribe(filter, 1);
        answer.waitForCompletion(PATIENCE_MILLIS);
        return answer.getReasonCodes()[0];
    }

    void publish(String topic, String text) throws MqttException {
        client.publish(topic, text.getBytes(UTF_8), 1, false).waitForCompletion(PATIENCE_MILLIS);
    }

    void disconnect() throws MqttException {
        client.disconnect(0).waitForCompletion(PATIENCE_MILLIS);
    }

    @Override
    public void close() throws MqttException {
        if (client.isConnected()) {
            disconnect();
        }
        client.close(true);
    }

    @Override
    public void messageArrived(String topic, MqttMessage message) {
        received.add(new String(message.getPayload(), UTF_8));
    }

    @Override
    public void disconnected(MqttDisconnectResponse response) {}

    @Override
    public void mqttErrorOccurred(MqttException failure) {}

    @Override
    public void deliveryComplete(IMqttToken token) {}

    @Override
    public void connectComplete(boolean reconnect, String server) {}

    @Override
    public void authPacketArrived(int reasonCode, MqttProperties properties) {}
}
