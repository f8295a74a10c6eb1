package io.atalaya.itests.archive;

import io.atalaya.itests.Ports;
import jakarta.jms.JMSContext;
import java.nio.file.Path;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;

/** A broker of the centre's own, set up with the manual's lines. */
final class ExternalArtemis implements AutoCloseable {
    final int port = Ports.free();
    private final Path folder;
    private final ActiveMQConnectionFactory connections = new ActiveMQConnectionFactory("tcp://127.0.0.1:" + port);
    private EmbeddedActiveMQ broker;

    ExternalArtemis(Path folder) throws Exception {
        this.folder = folder;
        start();
    }

    void start() throws Exception {
        Configuration layout = new ConfigurationImpl()
                .setSecurityEnabled(false)
                .setJMXManagementEnabled(false)
                .setJournalType(JournalType.NIO)
                .setMaxDiskUsage(-1)
                .addAddressSetting(
                        "vms.#",
                        new AddressSettings().setMaxDeliveryAttempts(-1).setAutoDeleteQueues(false))
                .addAcceptorConfiguration("bus", "tcp://127.0.0.1:" + port + "?protocols=CORE");
        layout.setBrokerInstance(folder.toFile());
        broker = new EmbeddedActiveMQ().setConfiguration(layout).start();
    }

    void stop() throws Exception {
        broker.stop();
    }

    JMSContext connect() {
        return connections.createContext();
    }

    @Override
    public void close() throws Exception {
        connections.close();
        stop();
    }
}
