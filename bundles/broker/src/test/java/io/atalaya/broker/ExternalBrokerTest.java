package io.atalaya.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.atalaya.api.config.Settings;
import io.atalaya.api.health.Health;
import io.atalaya.api.health.Tally;
import java.io.ByteArrayInputStream;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.deployers.impl.FileConfigurationParser;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.apache.activemq.artemis.core.settings.impl.AddressFullMessagePolicy;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExternalBrokerTest {
    private static final Health UP = new Tally().health("broker", Health.State.UP, "External.");

    @TempDir
    Path folder;

    @Test
    void aStockBrokersSettingsThatLoseMessagesAreNamed() throws Exception {
        Health health = healthWith(new ConfigurationImpl()
                .setPersistenceEnabled(false)
                .addAddressSetting(
                        "vms.alerts",
                        new AddressSettings()
                                .setAddressFullMessagePolicy(AddressFullMessagePolicy.DROP)
                                .setExpiryDelay(5000L)));
        assertThat(health.state()).isEqualTo(Health.State.DEGRADED);
        assertThat(health.reason())
                .isEqualTo(
                        "It could lose messages, with address-full-policy DROP, auto-delete-queues true, "
                                + "expiry-delay 5000, max-delivery-attempts 10, persistence-enabled false in its broker.xml. External.");
    }

    @Test
    void theManualsLinesSatisfyIt() throws Exception {
        String manual = Files.readString(Path.of("../../docs/bus.md"));
        String lines =
                manual.substring(manual.indexOf("```xml") + 6, manual.indexOf("```", manual.indexOf("```xml") + 6));
        assertThat(healthWith(new FileConfigurationParser()
                        .parseMainConfig(new ByteArrayInputStream(
                                ("<core xmlns=\"urn:activemq:core\">" + lines + "</core>").getBytes(UTF_8)))))
                .isEqualTo(UP);
    }

    @Test
    void oneThatWillNotTellIsUsedAndSaidToBeUnchecked() throws Exception {
        Health health = healthWith(new ConfigurationImpl()
                .setPersistenceEnabled(false)
                .setManagementAddress(SimpleString.of("elsewhere"))
                .addAddressSetting(
                        "activemq.#",
                        new AddressSettings().setAutoCreateAddresses(false).setAutoCreateQueues(false)));
        assertThat(health.state()).isEqualTo(Health.State.UP);
        assertThat(health.reason()).startsWith("External. Its settings are unchecked: ");
    }

    private Health healthWith(Configuration layout) throws Exception {
        String url;
        try (ServerSocket free = new ServerSocket(0)) {
            url = "tcp://127.0.0.1:" + free.getLocalPort();
        }
        layout.setSecurityEnabled(false)
                .setJMXManagementEnabled(false)
                .setJournalType(JournalType.NIO)
                .addAcceptorConfiguration("bus", url + "?protocols=CORE")
                .setBrokerInstance(folder.toFile());
        EmbeddedActiveMQ theirs =
                new EmbeddedActiveMQ().setConfiguration(layout).start();
        try (ExternalBroker broker = new ExternalBroker(Settings.read(Map.of("url", url), BusSettings::read))) {
            return broker.applyTo(UP);
        } finally {
            theirs.stop();
        }
    }
}
