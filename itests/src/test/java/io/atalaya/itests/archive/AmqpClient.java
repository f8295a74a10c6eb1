package io.atalaya.itests.archive;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.qpid.protonj2.client.Client;
import org.apache.qpid.protonj2.client.ClientOptions;
import org.apache.qpid.protonj2.client.Connection;
import org.apache.qpid.protonj2.client.ConnectionOptions;
import org.apache.qpid.protonj2.client.Delivery;
import org.apache.qpid.protonj2.client.Message;
import org.apache.qpid.protonj2.client.Receiver;
import org.apache.qpid.protonj2.client.ReceiverOptions;
import org.apache.qpid.protonj2.client.exceptions.ClientException;

/** One of the centre's systems, on the bus over AMQP 1.0. */
public final class AmqpClient implements AutoCloseable {
    private final Client client;
    private final Connection connection;

    public AmqpClient(Appliance appliance) throws ClientException {
        this(appliance, "vms", appliance.read("var/secrets/bus.password"));
    }

    public AmqpClient(Appliance appliance, String user, String password) throws ClientException {
        this(appliance, "test", user, password);
    }

    /** A durable subscription is known by the client's id, and belongs to the login that made it. */
    public AmqpClient(Appliance appliance, String id, String user, String password) throws ClientException {
        client = Client.create(new ClientOptions().id(id));
        connection = client.connect(
                "127.0.0.1",
                appliance.busPort,
                new ConnectionOptions().user(user).password(password));
    }

    /** Opens a durable subscription, or takes it up again. */
    public Receiver subscribe(String topic) throws Exception {
        ReceiverOptions options = new ReceiverOptions();
        options.sourceOptions().capabilities("topic");
        return connection
                .openDurableReceiver(topic, topic + "-subscription", options)
                .openFuture()
                .get(30, TimeUnit.SECONDS);
    }

    /** Attaches to a queue by its full name, whoever made it. */
    Receiver attach(String queue) throws Exception {
        return connection.openReceiver(queue).openFuture().get(30, TimeUnit.SECONDS);
    }

    public void send(String address, String text) throws Exception {
        connection
                .openSender(address)
                .openFuture()
                .get(30, TimeUnit.SECONDS)
                .send(Message.create(text).durable(true))
                .awaitAccepted(30, TimeUnit.SECONDS);
    }

    public static List<JsonObject> take(Receiver subscription, int count) throws ClientException {
        List<JsonObject> messages = new ArrayList<>();
        while (messages.size() < count) {
            Delivery delivery = subscription.receive(60, TimeUnit.SECONDS);
            assertThat(delivery)
                    .as("message %d of %d", messages.size() + 1, count)
                    .isNotNull();
            messages.add(
                    JsonParser.parseString(delivery.<String>message().body()).getAsJsonObject());
        }
        return messages;
    }

    @Override
    public void close() {
        client.close();
    }
}
