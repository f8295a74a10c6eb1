package io.atalaya.itests.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** One of the centre's systems, on the bus over MQTT. */
final class MqttSubscriber implements AutoCloseable {
    final Queue<JsonObject> received = new ConcurrentLinkedQueue<>();
    private final MqttClient client;

    MqttSubscriber(Appliance appliance, String password, String topic) throws MqttException {
        client = new MqttClient("tcp://127.0.0.1:" + appliance.busPort, "mqtt-test", new MemoryPersistence());
        MqttConnectOptions options = new MqttConnectOptions();
        if (!password.isEmpty()) {
            options.setUserName("vms");
            options.setPassword(password.toCharArray());
        }
        client.connect(options);
        client.subscribe(
                topic,
                1,
                (name, message) -> received.add(JsonParser.parseString(new String(message.getPayload(), UTF_8))
                        .getAsJsonObject()));
    }

    @Override
    public void close() throws MqttException {
        client.disconnect();
        client.close();
    }
}
