package io.atalaya.broker;

import io.atalaya.api.config.Secrets;
import io.atalaya.api.config.Settings;
import io.atalaya.api.config.StateFolder;
import jakarta.jms.JMSContext;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.activemq.artemis.core.server.Queue;
import org.apache.qpid.protonj2.client.Client;
import org.apache.qpid.protonj2.client.Connection;
import org.apache.qpid.protonj2.client.ConnectionOptions;
import org.apache.qpid.protonj2.client.Receiver;
import org.apache.qpid.protonj2.client.ReceiverOptions;
import org.apache.qpid.protonj2.client.exceptions.ClientException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The embedded broker on a free port, with the logins {@code ana} and {@code bob}, and {@code planner}, which may command. */
abstract class RunningBroker {
    static final String PASSWORD = "only-for-tests";

    final Map<String, Object> settings = new HashMap<>();
    private final List<AutoCloseable> clients = new ArrayList<>();

    @TempDir
    Path folder;

    AccountFile logins;
    EmbeddedBroker broker;
    int port;

    @BeforeEach
    final void start() throws Exception {
        try (ServerSocket free = new ServerSocket(0)) {
            port = free.getLocalPort();
        }
        settings.putAll(Map.of("host", "127.0.0.1", "port", port));
        settings.putIfAbsent("password", PASSWORD);
        logins = new AccountFile(new StateFolder(folder));
        logins.change(accounts -> List.of("ana", "bob", "planner")
                .forEach(name ->
                        accounts.put(name, new AccountFile.Account(Secrets.hash(PASSWORD), name.equals("planner")))));
        broker = EmbeddedBroker.start(Settings.read(settings, BusSettings::read), new StateFolder(folder), logins);
    }

    @AfterEach
    final void stop() throws Exception {
        for (AutoCloseable client : clients) {
            client.close();
        }
        clients.clear();
        broker.close();
    }

    final void restart() throws Exception {
        stop();
        start();
    }

    final void publish(String topic, int count) {
        try (JMSContext gateway = broker.connections().createContext()) {
            IntStream.rangeClosed(1, count)
                    .forEach(number -> gateway.createProducer().send(gateway.createTopic(topic), "" + number));
        }
    }

    /** Returns a client that has yet to connect. */
    final Mqtt5Client mqtt(String clientId) {
        Mqtt5Client client = new Mqtt5Client(port, clientId);
        clients.add(client);
        return client;
    }

    final Connection amqp(String user) throws ClientException {
        return amqp(new ConnectionOptions().user(user).password(PASSWORD));
    }

    final Connection amqp(ConnectionOptions options) throws ClientException {
        Client client = Client.create();
        clients.add(client);
        return client.connect("127.0.0.1", port, options);
    }

    static Receiver subscribe(Connection connection, String address) throws Exception {
        return attach(connection, address, "topic");
    }

    static Receiver attach(Connection connection, String address, String kind) throws Exception {
        ReceiverOptions options = new ReceiverOptions();
        options.sourceOptions().capabilities(kind);
        return connection.openReceiver(address, options).openFuture().get(20, TimeUnit.SECONDS);
    }

    final Queue queue(String name) {
        return broker.server().locateQueue(name);
    }
}
